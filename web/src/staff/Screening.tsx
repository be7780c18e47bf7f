import type { Schemas } from "@proofmark/sdk";
import { type ReactNode, useState } from "react";
import { Choice, type Entries, Form, Input, Select } from "../ui/forms";
import { Badge, Bullets, Card, Facts, Notice, type Tone } from "../ui/layout";
import { Empty } from "../ui/states";
import { Table } from "../ui/tables";
import { count, COUNTRY_OPTIONS, Time, words } from "../ui/values";
import { StaffPage, useStaff } from "./StaffPage";

type Report = Schemas["ScreeningReport"];

/** Only a search of every list may look like good news. */
const TONES: Record<Report["overall_assessment"]["status"], Tone> = {
  POTENTIAL_MATCH: "bad",
  NO_MATCH: "good",
  INCOMPLETE: "warn",
  NOT_LOADED: "warn",
};

export function Screening(): ReactNode {
  return (
    <StaffPage
      title="Screening"
      lead="Match a name against the imported sanctions lists. A match is evidence, not a decision."
    >
      <Search />
    </StaffPage>
  );
}

function Search(): ReactNode {
  const { client } = useStaff();
  const [report, setReport] = useState<Report>();
  const search = async (entries: Entries): Promise<void> => {
    setReport(undefined);
    const query = {
      name: entries.text("name"),
      date_of_birth: entries.optional("date_of_birth"),
      nationality: entries.optional("nationality"),
      include_web_search: entries.checked("web"),
    };
    setReport(await client.issuer.get("/api/v1/kyc/search", { query }));
  };
  return (
    <>
      <Card title="Whom to look for">
        <Form submit="Screen" onSubmit={search}>
          <div className="fields">
            <Input label="Full name" name="name" required />
            <Input label="Date of birth (optional)" name="date_of_birth" type="date" />
            <Select label="Nationality (optional)" name="nationality" options={[["", "Unknown"], ...COUNTRY_OPTIONS]} />
          </div>
          <Choice name="web">Search the web too, which sends the name to a search engine</Choice>
        </Form>
      </Card>
      <Card title="Result">
        {report ? <ScreeningReport report={report} /> : <Empty title="Nobody screened yet">Enter a name above.</Empty>}
      </Card>
    </>
  );
}

export function ScreeningReport({ report }: { report: Report }): ReactNode {
  const { overall_assessment: overall, local_sanctions_screening: lists, web_search_screening: web } = report;
  const pages = web.queries.flatMap(({ category, results }) => results.map((result) => ({ category, ...result })));
  return (
    <>
      <Notice tone={TONES[overall.status]} role="status">
        <strong>{words(overall.status)}</strong>
        <p>{overall.summary}</p>
      </Notice>
      <Facts
        of={{
          Subject: <bdi>{report.subject.name}</bdi>,
          Risk: words(overall.risk_level),
          Matches: count(lists.matches_count),
          "Web search": words(web.status),
          Screened: <Time at={report.generated_at} />,
        }}
      />
      <Table
        name="Matches"
        rows={lists.matches}
        columns={{
          "Listed as": (match) => (
            <>
              <bdi>{match.name}</bdi>
              {match.matched_name !== match.name && <p className="quiet small">Also {match.matched_name}</p>}
            </>
          ),
          Likeness: (match) => `${Math.round(match.score * 100)}%`,
          "Birth date": (match) => words(match.date_of_birth_agreement),
          Nationality: (match) => words(match.nationality_agreement),
          List: (match) => [match.source, ...match.programs].join(", "),
        }}
      />
      <Table
        name="Web results"
        rows={pages}
        columns={{
          Topic: (page) => words(page.category),
          Title: (page) => page.title,
          Address: (page) => <code>{page.url}</code>,
        }}
      />
      <Bullets of={report.recommended_next_steps} />
      <details>
        <summary>Sources and limits</summary>
        <Table
          name="Sources"
          rows={lists.source_versions}
          columns={{
            List: (source) => source.display_name,
            State: ({ status }) => <Badge tone={status === "LOADED" ? "good" : "warn"}>{words(status)}</Badge>,
            Version: (source) => source.version_label,
            Entries: (source) => count(source.entries),
          }}
        />
        <Bullets of={report.limitations} />
      </details>
    </>
  );
}
