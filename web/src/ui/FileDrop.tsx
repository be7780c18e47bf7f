import { type ReactNode, useState } from "react";
import { Icon } from "./Icon";

/** A file input drawn as a drop zone. The input itself fills the zone, so dropping and the keyboard are the browser's. */
export function FileDrop({
  label,
  name,
  hint,
  required,
}: {
  label: string;
  name: string;
  hint: string;
  required?: boolean;
}): ReactNode {
  const [chosen, setChosen] = useState<string>();
  return (
    <label className={chosen ? "drop filled" : "drop"}>
      <input
        type="file"
        name={name}
        required={required}
        onChange={(event) => setChosen(event.target.files?.[0]?.name)}
      />
      <Icon name={chosen ? "file" : "plus"} />
      <strong>{label}</strong>
      <small>{chosen ?? hint}</small>
    </label>
  );
}
