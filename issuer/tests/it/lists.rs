use proofmark_issuer::sanctions::{Entry, List, read_files};

use crate::world::{ALT, SDN};

const PLAIN: &str = "id,name,aliases,date_of_birth,nationality\n7,\"Müller, Zoë\",Zoe M|Z Miller,1970-01-02,Germany\n";

fn read(files: &[&[u8]]) -> Result<List, String> {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<_> =
        (0..files.len()).map(|n| folder.path().join(format!("My List {n}.csv"))).collect();
    paths.iter().zip(files).for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    read_files(&paths, None).map_err(|error| error.to_string())
}

fn strings(items: &[&str]) -> Vec<String> {
    items.iter().map(|&item| item.into()).collect()
}

#[test]
fn ofacs_files_are_read_as_published_in_either_order() {
    let list = read(&[ALT.as_bytes(), SDN.as_bytes()]).unwrap();
    assert_eq!((&*list.name, list.complete, &*list.entries[0].kind), ("ofac", true, "entity"));
    let person = Entry {
        id: "2674".into(),
        names: strings(&["ZARKOVSKIY, Yuriy Petrovich", "OLD FOX", "MÜLLERHOFF, Jürgen"]),
        kind: "individual".into(),
        programs: strings(&["SDGT", "CYBER2"]),
        born: strings(&["1948-12-10", "1950", "1951"]),
        nationalities: strings(&["RU"]),
    };
    assert_eq!(list.entries[1..], [person]);
    assert_eq!(read(&[SDN.as_bytes(), ALT.as_bytes()]).unwrap(), list);
}

#[test]
fn a_plain_list_reads_the_same_however_it_was_saved() {
    let list = read(&[PLAIN.as_bytes()]).unwrap();
    assert_eq!(
        (&*list.name, &list.entries[0].names),
        ("my-list-0", &strings(&["Müller, Zoë", "Zoe M", "Z Miller"]))
    );
    assert_eq!(
        (&list.entries[0].born, &list.entries[0].nationalities),
        (&strings(&["1970-01-02"]), &strings(&["DE"]))
    );
    let spreadsheet = "sep=;\r\nWatch list;;\r\n\r\nID;Full Name;Aliases;Date of Birth;Nationality;\r\n7;Müller, Zoë;\"Zoe M; Z Miller\"; 1970-01-02 ;DEU;\r\n;;;\r\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{PLAIN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [spreadsheet.as_bytes(), &utf16, PLAIN.replace('\n', "\r").as_bytes()] {
        assert_eq!(read(&[bytes]).unwrap(), list);
    }
}

#[test]
fn a_row_that_cannot_be_read_stops_the_import_and_is_named() {
    for (files, expected) in [
        (
            &["name,dob\nA B,1970-01-02\nC D,03/04/2001\n"][..],
            "line 3: the birth date \"03/04/2001\"",
        ),
        (&["name,nationality\nA B,Atlantis\n"], "line 2: the nationality"),
        (&["name\nSmith, John\n"], "line 2: the row is wider"),
        (&["name,id\n\"A B,1\nC D,2\n"], "unclosed quote"),
        (&["name,id\n,1\n"], "line 2: the name is missing"),
        (&["name,id\nA B,1\nC D,1\n"], "line 3: this id occurs twice"),
        (&["name\n"], "no entry"),
        (&["<html>Access denied</html>"], "neither"),
        (&[""], "neither"),
        (&[&SDN[..120]], "line 2: expected"),
        (&[&format!("35,\"CUT SHORT\"\n{SDN}")], "line 1: expected"),
        (&[SDN, "9,1,\"aka\",\"NOBODY\",-0- "], "sdn.csv lacks"),
        (&[ALT], "together"),
        (&[SDN, PLAIN], "together"),
    ] {
        let error =
            read(&files.iter().map(|file| file.as_bytes()).collect::<Vec<_>>()).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_first_row_without_its_number_is_not_taken_for_a_title() {
    let damaged = SDN.trim_start_matches(|c: char| c.is_ascii_digit());
    assert_ne!(damaged, SDN);
    assert!(read(&[damaged.as_bytes()]).is_err());
}
