"""The keys under which possible matches meet. Only profiles that share one are compared."""

from .profiles import Profile

_START, _END, _HINT = 24, 10, 4


def blocking_keys(profile: Profile) -> list[str]:
    """Each key tolerates a difference that another does not. They are narrow, since they tie records into groups.

    An identifier is its own key, so that a record id is the one that its owners have anyway.
    """
    keys = [value for scheme, value in profile.identifiers if scheme != "order"]
    letters = profile.title.replace(" ", "")
    if not letters:
        return keys
    # Reproductions of one year are legion: it is the original's year and extent that tell them apart.
    dated = profile.original or profile
    start, year, creator = letters[:_START], dated.year, "".join(profile.creators[:1])
    if year:
        keys.append(f"t {year} {start}")
        if dated.pages:
            keys.append(f"e {year} {dated.pages[0]} {letters[-_END:]}")
            keys.append(f"s {year} {dated.pages[0]} {letters[:_HINT]} {creator}")
    if creator and (profile.publishers or profile.places):
        keys.append(f"c {creator} {start}")
    return keys
