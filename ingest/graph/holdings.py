"""The triples of the copies that libraries hold."""

from ...ontology import rda
from ...ontology.iris import Iris, digest, segment
from ..lift.description import Holdings, Item
from .context import Context, best_owners
from .writer import Subject


def write_items(items: list[Item], path: str, lines: list[str], iris: Iris, told_by: str = "") -> None:
    """`path` is the manifestation's. `told_by` names a holdings record, so that no two records share an item."""
    manifestation = Subject(f"{iris.base}manifestation/{path}", lines)
    for item in items:
        name = digest(told_by, item.library, item.within, item.name, item.location, item.shelfmark)
        copy = manifestation.other(f"{iris.base}item/{path}/{name}", rda.ITEM, "rk:Holding")
        manifestation.link(rda.EXEMPLAR, copy.iri)
        copy.link(rda.MANIFESTATION_EXEMPLIFIED, manifestation.iri)
        copy.text("rk:heldBy", item.library)
        copy.text("rk:heldWithin", item.within)
        copy.text("rk:holder", item.name)
        copy.text("rk:location", item.location)
        copy.text(rda.ITEM_IDENTIFIER, item.shelfmark)


def write_holdings(holdings: Holdings, lines: list[str], context: Context) -> None:
    """A holdings record says nothing while its title is absent, or if its link could mean several."""
    identity = holdings.identity
    titles = best_owners({cited: context.title_records(cited) for cited in holdings.title_ids}, identity.catalogue)
    if len(titles) == 1:
        path = f"{segment(titles[0].catalogue)}/{segment(titles[0].id)}"
        write_items(holdings.items, path, lines, context.iris, f"({identity.catalogue}){identity.id}")
