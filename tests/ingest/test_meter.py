import io

import pandas as pd
import pytest

from fleetrel.cli import main


def read(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    return main(["read", str(tmp_path / "a.csv"), "-w", str(tmp_path)])


@pytest.mark.parametrize(
    "text",
    [
        "Month,Energy (MWh)\n2015-02,1200.5\n2015-03,900",
        "Monat;Einspeisung [kWh]\n02.2015;1200500\n03.2015;900000",
        "Period,Production MWh\nFeb-15,1200.5\nMarch 2015,900\nTotal,2100.5",
        "Date,Net energy (MWh)\n01/02/2015,1200.5\n01/03/2015,900",
        "Date,Net energy (MWh)\n02/01/2015,1200.5\n03/01/2015,900",
        "Turbine,Date,Export (MWh)\nT1,2015-02-28,1200.5\nT1,2015-03-31,900",
        "Year,Month,Energy (MWh)\n2015,2,1200.5\n2015,3,900",
    ],
)
def test_monthly_readings_however_the_month_is_written(tmp_path, capsys, text):
    assert read(tmp_path, text) == 0
    rows = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert (rows.observed_at.str[:10].tolist(), rows.energy_mwh.tolist()) == (
        ["2015-02-01", "2015-03-01"],
        [1200.5, 900],
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Month,Energy\n2015-02,1200", "kWh"),
        ("Month,Energy (MWh)\n2015-02,1200\n2015-02,900", "occurs twice"),
        ("Month,Energy (MWh)\n" + "".join(f"2015-{month:02},{month}000\n" for month in range(1, 13)), "counter"),
    ],
)
def test_readings_that_could_only_mislead_are_held_back(tmp_path, capsys, text, message):
    assert read(tmp_path, text) != 0
    assert message in capsys.readouterr().err
