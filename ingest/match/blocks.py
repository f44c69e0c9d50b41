"""The keys under which possible matches meet. Only profiles that share one are compared."""

from .profiles import Profile

_START, _END, _HINT = 24, 10, 4


def blocking_keys(profile: Profile) -> list[str]:
    """Each key tolerates a difference that another does not. They are narrow, since they tie records into groups.

    An identifier is its own key, so that a record id is the one that its owners have anyway.
    """
    letters = profile.title.replace(" ", "")
    # One URL may lead to a whole collection, and publishers count alike.
    keys = [value + letters[:_HINT] * (scheme in ("url", "order")) for scheme, value in profile.identifiers]
    if not letters:
        return keys
    # Reproductions of one year are legion: it is the original's year and extent that tell them apart.
    dated = profile.original or profile
    start, year, creator = letters[:_START], dated.year, "".join(profile.creators[:1])
    if year:
        keys += [f"t {year} {title.replace(' ', '')[:_START]}" for title in (letters, *profile.parallel_titles)]
        if dated.pages:
            keys.append(f"e {year} {dated.pages[0]} {letters[-_END:]}")
        if creator or dated.pages:
            keys.append(f"s {year} {creator or dated.pages[0]} {letters[: _HINT if creator else _END]}")
    if creator and (profile.publishers or profile.places):
        keys.append(f"c {creator} {start}")
    return keys
