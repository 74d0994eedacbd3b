"""Blocks: the names that are worth comparing. Each name is in just one."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_form import Form, name_form, sound
from ontoshelf.model.name_lexicon import lexicon
from ontoshelf.model.name_match import match

_NEIGHBOURS = 6  # how many names under one key each is tried against
_SMALL = 8  # a block of up to so many forms joins another whole; from a larger one, only the variant moves
_LONGEST_CHAIN = 40  # of blocks joined to one, or surnames a letter apart would lead from any name to any other


def blocks(names: Sequence[Name], mappings: Mappings) -> list[list[int]]:
    """Places in `names`. A placeholder is alone in its block."""
    forms = {name: name_form(name, mappings) for name in set(names)}
    return form_blocks([forms[name] for name in names], mappings)


def form_blocks(forms: Sequence[Form], mappings: Mappings) -> list[list[int]]:
    """A block is a surname and a first initial, with the variants that have another of either."""
    homes = _homes(sorted({form for form in forms if form.family}), mappings)
    found: defaultdict[str, list[int]] = defaultdict(list)
    alone = []
    for place, form in enumerate(forms):
        if form.family:
            found[homes[form]].append(place)
        else:
            alone.append([place])
    return [found[key] for key in sorted(found)] + alone


def short_key(form: Form) -> str:
    return f"{form.given[0][0] if form.given else ''} {sound(form.surname)}"


def _homes(forms: list[Form], mappings: Mappings) -> dict[Form, str]:
    homes = {form: short_key(form) for form in forms}
    sizes = Counter(homes.values())
    joined: dict[str, str] = {}
    links: Counter[str] = Counter()

    def block(form: Form) -> str:
        key = homes[form]
        while key in joined:
            key = joined[key]
        return key

    moved: set[Form] = set()
    for pair in _candidates(homes, mappings):
        if block(pair[0]) != block(pair[1]) and match(*pair, mappings):
            small, large = sorted(pair, key=lambda form: (sizes[block(form)], form))
            if sizes[block(small)] <= _SMALL and links[block(large)] < _LONGEST_CHAIN:
                links[block(large)] += links[block(small)] + 1
                sizes[block(large)] += sizes[block(small)]
                joined[block(small)] = block(large)
            elif moved.isdisjoint(pair):
                moved.update(pair)
                variant, other = sorted(pair, key=lambda form: (-len(form.given) - len(form.family), form))
                homes[variant] = homes[other]
    return {form: block(form) for form in forms}


def _candidates(homes: dict[Form, str], mappings: Mappings) -> list[tuple[Form, Form]]:
    sharing: defaultdict[str, list[Form]] = defaultdict(list)
    for form in homes:
        for key in set(variant_keys(form, mappings)):
            sharing[key].append(form)
    return sorted(
        {
            (ours, theirs)
            for forms in sharing.values()
            if len(forms) > 1
            for place, ours in enumerate(forms)
            for theirs in forms[place + 1 : place + 1 + _NEIGHBOURS]
            if homes[ours] != homes[theirs]
        }
    )


def variant_keys(form: Form, mappings: Mappings) -> Iterator[str]:
    """Keys that a name shares with its variants in other blocks."""
    if not form.given:
        return
    first, surname = form.first, form.surname
    middle = [word for word in form.given[1:4] if len(word) > 1]
    surnames = {sound(word) for word in (surname, *form.family[:3], *middle)}
    if len(first) == 1 or len(surnames) > 1:
        yield from (f"{first[0]} {word}" for word in surnames)
    yield from (f"{sound(word)} {other}" for word in middle for other in surnames if other != sound(word))
    if len(first) > 1:
        yield from (f"{sound(first)} {word}" for word in surnames)
        for name in (first, *(name for name in lexicon(mappings).formal.get(first, ()) if name[0] != first[0])):
            yield f"{sound(name)} {sound(surname)}"
            if len(form.given) > 1:  # among many Williams, Bill M. must meet William M.
                yield f"{sound(name)} {form.given[1][0]} {sound(surname)}"
        yield f"{sound(surname)} {sound(first)}"
        if middle:
            yield " ".join(sorted((*form.given, *form.family)))
        if len(surname) > 4:
            yield f"{first} {surname[:3]}-"
            yield f"{first} -{surname[-3:]}"
