"""The process in which dbt runs. Each line that it reads is a command, and it answers each with a line of JSON.

dbt keeps global state and a lock on the database, so it stays out of the run's process. One worker serves a whole
build, since importing dbt and parsing the project take longer than most commands.
"""

import gc
import json
import os
import sys
from typing import Any

from fleetrel.startup import GC_THRESHOLDS


def serve() -> None:
    gc.set_threshold(*GC_THRESHOLDS)
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    manifest: Any = None
    for arguments in map(json.loads, sys.stdin):
        is_parse = arguments[0] == "parse"
        outcome: Any = dbtRunner(None if is_parse else manifest).invoke(arguments)
        manager: Any = DuckDBConnectionManager
        if manager._ENV:
            manager._ENV.close()
        manager.close_all_connections()
        if outcome.exception:
            answer: Any = {"error": str(outcome.exception) or repr(outcome.exception)}
        elif is_parse:
            manifest = outcome.result
            answer = {
                "nodes": [_node(node, manifest) for node in [*manifest.nodes.values(), *manifest.sources.values()]]
            }
        else:
            answer = {"nodes": list(map(_result, outcome.result))}
        print(json.dumps(answer), file=answers, flush=True)


def _name(node: Any) -> str:
    return str(f"{node.source_name}.{node.name}" if node.resource_type == "source" else node.name)


def _node(node: Any, manifest: Any) -> dict[str, Any]:
    return {
        "name": _name(node),
        "resource_type": str(node.resource_type),
        "package": node.package_name,
        "path": node.original_file_path,
        "relation": getattr(node, "alias", node.name),
        "inputs": [_name(manifest.expect(parent)) for parent in node.depends_on_nodes],
        "meta": node.config.meta,
        "description": node.description,
        "columns": {name: column.description for name, column in node.columns.items()},
    }


def _result(result: Any) -> dict[str, Any]:
    return {
        "name": result.node.name,
        "resource_type": str(result.node.resource_type),
        "status": str(result.status),
        "seconds": result.execution_time,
        "message": result.message or "",
        "query": result.node.compiled_code if result.status == "fail" and result.node.resource_type == "test" else None,
    }


if __name__ == "__main__":
    serve()
    # Nothing is left open, and collecting dbt's objects would take a second.
    os._exit(0)
