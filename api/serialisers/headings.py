"""What MARC and PICA both need to know to write a heading or a title."""

from ...ingest.lift.description import Agent, Description, Term, Title


def main_entry(description: Description) -> Agent | None:
    return next((agent for agent in description.agents if agent.main), None)


def subdivisions(term: Term) -> list[tuple[str, list[str]]]:
    """Years go into $y and places into $z."""
    years = [text for text in term.subdivisions if text[:1].isdigit()]
    return [("y", years), ("z", [text for text in term.subdivisions if text not in years])]


def nonfiling_text(title: Title) -> str:
    """What stands before the first filing word."""
    return title.text.removesuffix(title.sort) if title.sort and title.text.endswith(title.sort) else ""
