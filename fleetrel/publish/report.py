"""Renders the report: a static site that opens from disk and asks the network for nothing."""

import shutil
from functools import partial
from pathlib import Path

import duckdb
from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from fleetrel.publish import formats, links
from fleetrel.publish.blocks import Block, Missing, Notice
from fleetrel.publish.marts import Marts
from fleetrel.publish.page import Page, Subpage
from fleetrel.publish.pages import fault, find_pages
from fleetrel.publish.tables import render_table

_TOOLS = {"Lineage (dbt)": links.LINEAGE, "Data Docs": links.DATA_DOCS}


def write_report(database: Path, folder: Path) -> Path:
    """Write every page from a database of marts, and return the first."""
    templates = Environment(
        loader=PackageLoader("fleetrel.publish"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "kind": lambda part: type(part).__name__.lower(),
        "number": formats.number,
        "words": formats.words,
        "rendered": render_table,
    }
    shutil.copytree(Path(__file__).with_name("static"), folder / "static", copy_function=shutil.copyfile)
    (folder / "static" / "plotly.min.js").write_text(get_plotlyjs(), encoding="utf-8")
    pages = find_pages()
    with duckdb.connect(database, read_only=True) as connection:
        marts = Marts(connection, database.parent)
        shared: dict[str, object] = {"pages": pages, "definitions": marts.definitions, "notices": _notices(marts)}
        shared["tools"] = {title: path for title, path in _TOOLS.items() if (folder / path).exists()}
        render = partial(templates.get_template("page.html").render, shared)
        for section, page in pages.items():
            for part in _with_subpages(section, page, marts):
                try:
                    html = render(page=part, section=section, blocks=list(part.build(marts)))
                except Exception as error:
                    html = render(page=part, section=section, blocks=[fault(part.title, error)])
                (folder / links.page(part.name)).write_text(html, encoding="utf-8")
    return folder / "index.html"


def _with_subpages(name: str, page: Page, marts: Marts) -> list[Subpage]:
    instead: Block
    if sentence := page.lacks(marts):
        instead = Missing(sentence)
    else:
        try:
            return [Subpage(name, page.title, page.build), *(page.subpages(marts) if page.subpages else ())]
        except Exception as error:
            instead = fault(page.title, error)
    return [Subpage(name, page.title, lambda _: [instead])]


def _notices(marts: Marts) -> list[Notice]:
    """What holds for every page."""
    past = marts.rows("select message from mart_data_quality where check_name = 'as_of'")
    return [*(Notice(row["message"]) for row in past), *filter(None, [_synthetic_notice(marts)])]


def _synthetic_notice(marts: Marts) -> Notice | None:
    if not marts.synthetic_farms:
        return None
    if not marts.rows("select 1 from dim_farms where not is_synthetic"):
        return Notice("All data in this report is synthetic. It describes no real turbine.")
    return Notice(
        f"Synthetic, and describing no real turbine: {', '.join(marts.synthetic_farms)}. "
        "Synthetic farms are shown on their own, and are left out of the fleet's rates and models."
    )
