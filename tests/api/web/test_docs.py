import re
from pathlib import Path

import typer

from reprokat.api.cli.app import build_app
from reprokat.api.web.app import ROUTERS

DOCS = Path(__file__).parents[3] / "docs"
MANUAL = "".join((DOCS / page).read_text(encoding="utf-8") for page in ("publishing.md", "external-store.md"))


def test_every_address_is_documented():
    starts = {re.match(r"/[\w.-]*?(?=/|[.-]\{|$)", route.path)[0] for router in ROUTERS for route in router.routes}
    assert {start for start in starts if not re.search(f"`{re.escape(start)}[/`-]", MANUAL)} == set()
    assert "/sparql" in starts


def test_every_flag_is_documented_and_every_limit_with_its_default():
    commands = typer.main.get_command(build_app()).commands
    for option in (*commands["serve"].params, *commands["publish"].params):
        flag = option.opts[0]
        assert flag == "--store" or flag in MANUAL
        if option.envvar and isinstance(option.default, int):
            assert f"| `{flag}` | {option.default:,} |" in MANUAL
