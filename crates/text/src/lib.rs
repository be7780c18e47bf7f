//! Decodes text files however people saved them.
