"""Great Expectations' Data Docs with the night's results, as pages that open from disk."""

import html
import re
import shutil
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from fleetrel.hashing import code_digest, digest
from fleetrel.ingest.read_report import TableReport
from fleetrel.publish.links import DATA_DOCS
from fleetrel.quality.suites import Rule, Suite

# By kind and expectation, the rows that were validated and those that failed.
Counts = dict[str, dict[str, tuple[int, int]]]


def copy_data_docs(suites: Mapping[str, Suite], tables: Iterable[TableReport], cache: Path, report: Path) -> None:
    """They take seconds to render, so the last ones are kept in `cache`."""
    counts: Counts = {}
    for table in tables:
        for check, (seen, failed) in table.validated.items():
            earlier = counts.setdefault(table.kind or "", {}).get(check, (0, 0))
            counts[table.kind or ""][check] = earlier[0] + seen, earlier[1] + failed
    rules = {kind: suite.rules for kind, suite in suites.items()}
    cached = cache / digest(code_digest(__name__), rules, counts)
    if not cached.is_dir():
        shutil.rmtree(cache, ignore_errors=True)
        _render(rules, counts, cache / "partial")
        (cache / "partial").rename(cached)
    shutil.copytree(cached, report, dirs_exist_ok=True)


def _render(suites: Mapping[str, list[Rule]], counts: Counts, folder: Path) -> None:
    import great_expectations as gx
    from great_expectations.data_context.types.base import DataContextConfig, InMemoryStoreBackendDefaults

    target = (folder / DATA_DOCS).parent
    target.mkdir(parents=True)
    with TemporaryDirectory() as scratch:
        store = {"class_name": "TupleFilesystemStoreBackend", "base_directory": scratch}
        site = {"class_name": "SiteBuilder", "show_how_to_buttons": False, "store_backend": store}
        site["site_index_builder"] = {"class_name": "DefaultSiteIndexBuilder"}
        defaults = InMemoryStoreBackendDefaults(init_temp_docs_sites=False)
        config = DataContextConfig(
            store_backend_defaults=defaults, data_docs_sites={"suites": site}, analytics_enabled=False
        )
        context = gx.get_context(project_config=config, mode="ephemeral")
        for kind, rules in suites.items():
            context.suites.add(gx.ExpectationSuite(kind, list(map(_expectation, rules))))
            if kind in counts:
                context.validation_results_store.set(*_validation(kind, rules, counts[kind]))
        context.build_data_docs(build_index=False)
        pages = {f"{page.stem}.html": (page, page.stem) for page in Path(scratch).glob("expectations/*.html")}
        for page in Path(scratch).glob("validations/**/*.html"):
            pages[f"{page.stem}_results.html"] = page, f"{page.stem}: results"
        for name, (page, title) in pages.items():
            heading = f'<p><a href="index.html">All suites</a></p><h1>{title}</h1>'
            text = re.sub(r"<body[^>]*>", rf"\g<0>{heading}", _offline(page.read_text("utf-8")), count=1)
            (target / name).write_text(re.sub(r'(?<=href=")[./]+/expectations/', "", text), encoding="utf-8")
    (folder / DATA_DOCS).write_text(_offline(_index(suites, counts)), encoding="utf-8")


def _expectation(rule: Rule) -> dict[str, Any]:
    notes = html.escape(f"{rule.reason} Action: {rule.action.replace('_', ' ')}.")
    return {"type": rule.type, "kwargs": rule.kwargs, "notes": notes}


def _validation(kind: str, rules: list[Rule], counts: Mapping[str, tuple[int, int]]) -> tuple[Any, Any]:
    """One result for all files of a kind, from the counts that the gate took as it read each."""
    from great_expectations.core import ExpectationSuiteValidationResult, ExpectationValidationResult, RunIdentifier
    from great_expectations.data_context.types import resource_identifiers as identifiers
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    results = []
    for rule in (rule for rule in rules if rule.name in counts):
        seen, failed = counts[rule.name]
        found = {"element_count": seen, "unexpected_count": failed, "unexpected_percent": 100 * failed / max(seen, 1)}
        results.append(ExpectationValidationResult(not failed, ExpectationConfiguration(**_expectation(rule)), found))
    met, run = sum(bool(result.success) for result in results), RunIdentifier("nightly")
    statistics = {
        "evaluated_expectations": len(results),
        "successful_expectations": met,
        "unsuccessful_expectations": len(results) - met,
        "success_percent": 100 * met / max(len(results), 1),
    }
    meta: Any = {
        "run_id": run,
        "expectation_suite_name": kind,
        "great_expectations_version": version("great-expectations"),
    }
    meta["batch_kwargs"] = {"data_asset_name": "all files of this kind"}
    validation = ExpectationSuiteValidationResult(met == len(results), results, kind, statistics=statistics, meta=meta)
    return identifiers.ValidationResultIdentifier(identifiers.ExpectationSuiteIdentifier(kind), run, kind), validation


def _index(suites: Iterable[str], counts: Counts) -> str:
    rows = []
    for kind in sorted(suites):
        cells = "<td>No files</td><td></td>"
        if own := list(counts.get(kind, {}).values()):
            met = f"{sum(not failed for _, failed in own)} of {len(own)} expectations met"
            cells = f'<td><a href="{kind}_results.html">{met}</a></td><td>{max(seen for seen, _ in own):,}</td>'
        rows.append(f'<tr><td><a href="{kind}.html">{kind}</a></td>{cells}</tr>')
    return (
        "<head></head><a href='../index.html'>The report</a><h1>Expectation suites</h1>"
        "<p>The results cover all files of this release. The report's data quality page names each file and row.</p>"
        f"<table><tr><th>Suite</th><th>Results</th><th>Rows validated</th></tr>{''.join(rows)}</table>"
    )


def _offline(page: str) -> str:
    """Its scripts and styles come from the web, so ours stand in."""
    page = re.sub(r"<(script|style|nav)\b.*?</\1>|<(link|img)\b[^>]*>| onclick=\S+\(\)\"", "", page, flags=re.S | re.I)
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy"'
        " content=\"default-src 'none'; style-src 'self' file: 'unsafe-inline'; img-src data:\">"
        '<link rel="icon" href="data:,"><link rel="stylesheet" href="../static/data_docs.css">'
    )
    return page.replace("<head>", f"<head>{head}", 1)
