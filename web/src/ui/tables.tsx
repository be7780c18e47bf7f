import { type ReactNode, useState } from "react";
import { Button } from "./forms";
import { useQuery } from "./query";
import { Loaded } from "./states";

interface TableProps<Row> {
  /** Read out by screen readers. */
  name: string;
  columns: Record<string, (row: Row) => ReactNode>;
  empty?: ReactNode;
}

/** On a phone each row becomes a block, with the headings from `data-label`. */
export function Table<Row>({ name, rows, columns, empty }: TableProps<Row> & { rows: readonly Row[] }): ReactNode {
  if (rows.length === 0) return empty;
  return (
    <table aria-label={name}>
      <thead>
        <tr>
          {Object.keys(columns).map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {Object.entries(columns).map(([heading, cell]) => (
              <td key={heading} data-label={heading}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const PAGE_SIZE = 25;

interface PagedProps<Row> extends TableProps<Row> {
  refreshMs?: number;
  load: (
    query: { cursor?: string; limit: number },
    signal: AbortSignal,
  ) => Promise<{ rows: readonly Row[]; next_cursor?: string | null }>;
}

/** A list that the server pages by cursor. Give it a new `key` when its filter changes. */
export function PagedTable<Row>({ load, refreshMs = 5000, ...table }: PagedProps<Row>): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const cursor = cursors.at(-1);
  const page = useQuery((signal) => load({ cursor, limit: PAGE_SIZE }, signal), [cursor], refreshMs);
  const next = page.data?.next_cursor;
  return (
    <>
      <Loaded query={page} what={table.name.toLowerCase()}>
        {({ rows }) => <Table {...table} rows={rows} />}
      </Loaded>
      {(cursor || next) && (
        <div className="row">
          <Button aria-disabled={!cursor} onClick={() => setCursors(cursors.slice(0, -1))}>
            Previous
          </Button>
          <span className="quiet">Page {cursors.length + 1}</span>
          <Button aria-disabled={!next} onClick={() => next && setCursors([...cursors, next])}>
            Next
          </Button>
        </div>
      )}
    </>
  );
}
