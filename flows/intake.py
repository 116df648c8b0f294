"""The tasks that bring a farm's files into the lake. They pass paths and settings, never connections or frames."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

from prefect import task

from fleetrel.errors import ConfigError, TransientError
from fleetrel.ingest.job import Position
from fleetrel.intake import lake, matching, onboarding, remote
from fleetrel.intake.inbox import InboxFile, scan_inbox
from fleetrel.pipeline import staging
from fleetrel.release.manifest import Intake
from fleetrel.workspace.farms import Farm, load_read_report, position_of
from fleetrel.workspace.operation import load_operation
from fleetrel.workspace.settings import FarmSettings, RemoteInbox
from flows.steps import STEP, secret, spread


def ingest_farm(farm: Farm, record: bool = False) -> Intake:
    """Read what is new. A farm without farm.yml is new itself, and gets one. Bad settings hold back this farm alone."""
    try:
        settings = farm.settings()
        if loose := onboarding.loose_files(farm):
            copy_files(farm, loose)
        if settings.inbox:
            fetch_inbox(farm, settings.inbox)
        else:
            shutil.rmtree(farm.mirror, ignore_errors=True)
        files = scan_inbox(farm, load_operation(farm.workspace).settle_seconds)
    except (ConfigError, TransientError, PermissionError) as error:
        return Intake(farm, problem=str(error))
    intake = Intake(farm, settings, files, _read_all(farm, settings, files))
    if record or (files and not farm.settings_path.exists()):
        write_farm_settings(intake)
        return replace(intake, settings=farm.settings(), entries=_read_all(farm, farm.settings(), files))
    return intake


def _read_all(farm: Farm, settings: FarmSettings, files: list[InboxFile]) -> list[Path]:
    """The lake's folder for each file. Weather waits until a registry has said where the farm is."""

    def read(files: list[InboxFile], position: Position | None, may_follow: bool) -> list[Path]:
        found = [lake.find_entry(farm, settings, file, position, may_follow) for file in files]
        new = [file for file, (_, is_there) in zip(files, found, strict=True) if not is_there]
        scans = [file for file in new if not settings.for_source(file.name).ignore and lake.could_be_scan(file)]
        if scans and load_operation(farm.workspace).dask_address:
            pages = [(file, page) for file in scans for page in lake.scanned_pages(file)]
            spread(farm.workspace, read_page, [{"farm": farm, "file": file, "page": page} for file, page in pages])
        elif len(scans) > 1:
            read_scans(farm, settings, scans)
        shared = {"farm": farm, "settings": settings, "position": position, "position_may_follow": may_follow}
        spread(farm.workspace, read_file, [shared | {"file": file} for file in new])
        return [entry for entry, _ in found]

    entries = read(files, None, True)
    waiting = [file for file, entry in zip(files, entries, strict=True) if load_read_report(entry).needs_position]
    return entries + (read(waiting, position_of(farm, entries), False) if waiting else [])


@task(task_run_name="copy files to {farm.farm_id}", **STEP)
def copy_files(farm: Farm, paths: list[Path]) -> list[str]:
    return onboarding.copy_in(farm, onboarding.delivered_files(paths, farm.workspace))


@task(task_run_name="fetch the inbox of {farm.farm_id}", **STEP)
def fetch_inbox(farm: Farm, inbox: RemoteInbox) -> None:
    options = secret(inbox.secret_block) if inbox.secret_block else {}
    try:
        options = dict(json.loads(options) if isinstance(options, str) else options)
    except (ValueError, TypeError):
        raise ConfigError(f"The Secret block {inbox.secret_block} must hold a JSON object of options.") from None
    remote.mirror_inbox(farm, inbox.url, options)


@task(task_run_name="recognise the scans of {farm.farm_id}", **STEP)
def read_scans(farm: Farm, settings: FarmSettings, files: list[InboxFile]) -> None:
    lake.recognise_scans(farm, settings, files)


@task(task_run_name="recognise page {page} of {farm.farm_id}/{file.name}", **STEP)
def read_page(farm: Farm, file: InboxFile, page: int) -> None:
    lake.recognise_page(farm, file, page)


@task(task_run_name="read {farm.farm_id}/{file.name}", **STEP)
def read_file(
    farm: Farm, settings: FarmSettings, file: InboxFile, position: Position | None, position_may_follow: bool
) -> Path:
    return lake.store_file(farm, settings, file, position, position_may_follow)


@task(task_run_name="write farm.yml of {intake.farm.farm_id}", **STEP)
def write_farm_settings(intake: Intake) -> None:
    reports = {entry: load_read_report(entry) for entry in intake.entries}
    recorded = onboarding.record_sources(intake.farm, list(reports.values()))
    settings, files = intake.farm.settings(), {file.name: file for file in intake.files}
    waited = {report.file for report in reports.values() if report.needs_position}
    for entry, report in reports.items():
        if report.file in recorded and report.file not in waited:
            lake.rename_entry(intake.farm, settings, entry, files[report.file])


@task(task_run_name="match asset names of {intake.farm.farm_id}", **STEP)
def match_assets(intake: Intake) -> tuple[FarmSettings, list[matching.Source]]:
    """The settings to build the farm with, and its tables."""
    farm, problem = intake.farm, intake.problem
    if problem is None:
        sources = matching.match_farm(farm, intake.settings, intake.entries)
        try:
            staging.check_settings(farm.workspace, farm.farm_id, intake.settings, sources)
            return intake.settings, sources
        except ConfigError as error:
            problem = str(error)
    return FarmSettings(), [matching.held_farm(farm, problem)]
