import type { ReactNode } from "react";

const PATHS = {
  box: "M12 3 4 7v10l8 4 8-4V7zM4 7l8 4 8-4M12 11v10",
  chart: "M4 20h16M7 16v-4M12 16V5M17 16V9",
  check: "m5 12.5 4.5 4.5L19 7",
  circuit: "M7 7h10v10H7zM10 3v4M14 3v4M10 17v4M14 17v4M3 10h4M3 14h4M17 10h4M17 14h4",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  cross: "M6 6l12 12M18 6 6 18",
  eye: "M2 12s4-7 10-7 10 7 10 7-4 7-10 7S2 12 2 12M12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6",
  file: "M6 3h8l5 5v13H6zM9.5 14l2 2 4-4",
  flag: "M5 21V4h13l-3 4.5 3 4.5H5",
  folder: "M3 5h7l2 3h9v11H3z",
  info: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5M12 8v.1",
  layers: "m12 4 9 5-9 5-9-5zM3 14.5l9 5 9-5",
  list: "M9 6h11M9 12h11M9 18h11M4 6h.1M4 12h.1M4 18h.1",
  lock: "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
  menu: "M4 7h16M4 12h16M4 17h16",
  pass: "M3 5h18v14H3zM7 15h5M15 10.5l1 1 2-2.5",
  plus: "M12 5v14M5 12h14",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l5 5",
  shield: "M12 3 5 6v6c0 4 3 7.5 7 9 4-1.5 7-5 7-9V6z",
  sliders: "M4 7h16M4 17h16M9 4v6M15 14v6",
  wallet: "M3 7h18v12H3zM3 7l13-3v3M17 13h.1",
  warning: "M12 4 2.5 20h19zM12 10v4M12 17v.1",
};

export type IconName = keyof typeof PATHS;

/** Always beside words that say the same, so a screen reader skips it. */
export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
