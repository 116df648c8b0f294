"""dbt's lineage and Great Expectations' Data Docs, as pages that open from disk and ask the network for nothing."""

import json
import re
import shutil
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

from fleetrel.ingest.detect import KINDS
from fleetrel.publish.links import DATA_DOCS, LINEAGE
from fleetrel.quality.suites import load_rules, suite_path


def write_lineage(dbt_manifest: Path, folder: Path) -> None:
    """What `dbt docs generate --static --empty-catalog` writes, from the manifest that the build left."""
    manifest = json.loads(dbt_manifest.read_bytes())
    # Macros are most of it, and the compiled SQL holds paths of this machine.
    manifest |= {
        "macros": {},
        "metadata": manifest["metadata"] | {"user_id": None, "send_anonymous_usage_stats": False},
    }
    for node in manifest["nodes"].values():
        node |= {"compiled_path": None, "build_path": None, "depends_on": node["depends_on"] | {"macros": []}}
    catalog = {"metadata": manifest["metadata"], "nodes": {}, "sources": {}, "errors": None}
    page = Path(str(distribution("dbt-core").locate_file("dbt/task/docs/index.html"))).read_text("utf-8")
    # From disk, a browser would try to load each icon's unfilled template as a file.
    page = page.replace('<use xlink:href="{{', '<use ng-attr-href="{{')
    for mark, content in (("MANIFEST", manifest), ("CATALOG", catalog)):
        page = page.replace(f'"{mark}.JSON INLINE DATA"', json.dumps(content).replace("<", "\\u003c"))
    (folder / LINEAGE).parent.mkdir(parents=True)
    (folder / LINEAGE).write_text(re.sub(r'<link rel="shortcut icon"[^>]*>', "", page), encoding="utf-8")


def write_data_docs(workspace: Path, folder: Path) -> None:
    """The suites as Great Expectations renders them. Its scripts and styles come from the web, so ours stand in."""
    import great_expectations as gx
    from great_expectations.data_context.types.base import DataContextConfig, InMemoryStoreBackendDefaults

    with TemporaryDirectory() as scratch:
        store = {"class_name": "TupleFilesystemStoreBackend", "base_directory": scratch}
        site = {"class_name": "SiteBuilder", "show_how_to_buttons": False, "store_backend": store}
        site["site_index_builder"] = {"class_name": "DefaultSiteIndexBuilder"}
        defaults = InMemoryStoreBackendDefaults(init_temp_docs_sites=False)
        config = DataContextConfig(
            store_backend_defaults=defaults, data_docs_sites={"suites": site}, analytics_enabled=False
        )
        context = gx.get_context(project_config=config, mode="ephemeral")
        for kind in KINDS:
            rules = load_rules(suite_path(kind, workspace))
            given = [
                {"type": r.type, "kwargs": r.kwargs, "notes": f"{r.reason} Action: {r.action.replace('_', ' ')}."}
                for r in rules
            ]
            context.suites.add(gx.ExpectationSuite(kind, given))
        context.build_data_docs()
        target = (folder / DATA_DOCS).parent
        target.mkdir(parents=True)
        pages = sorted(Path(scratch).glob("expectations/*.html"))
        for page in pages:
            title = f'<p><a href="index.html">All suites</a></p><h1>{page.stem}</h1>'
            text = re.sub(r"<body[^>]*>", rf"\g<0>{title}", _offline(page.read_text("utf-8")), count=1)
            (target / page.name).write_text(text, encoding="utf-8")
    links = "".join(f'<li><a href="{page.name}">{page.stem}</a></li>' for page in pages)
    (folder / DATA_DOCS).write_text(
        _offline(f"<head></head><a href='../index.html'>The report</a><h1>Expectation suites</h1><ul>{links}</ul>"),
        encoding="utf-8",
    )


def _offline(page: str) -> str:
    page = re.sub(r"<(script|style|nav)\b.*?</\1>|<(link|img)\b[^>]*>", "", page, flags=re.S | re.I)
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy"'
        " content=\"default-src 'none'; style-src 'self' file: 'unsafe-inline'; img-src data:\">"
        '<link rel="icon" href="data:,"><link rel="stylesheet" href="../static/data_docs.css">'
    )
    return page.replace("<head>", f"<head>{head}", 1)


def copy_tool_docs(workspace: Path, dbt_manifest: Path, cached: Path, report: Path) -> None:
    """Data Docs take seconds to render, so they are kept in `cached`, whose name must change when a suite does."""
    write_lineage(dbt_manifest, report)
    if not cached.is_dir():
        shutil.rmtree(cached.parent, ignore_errors=True)
        write_data_docs(workspace, cached.with_name("partial"))
        cached.with_name("partial").rename(cached)
    shutil.copytree(cached, report, dirs_exist_ok=True)
