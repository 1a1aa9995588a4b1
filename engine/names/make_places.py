"""Writes the names of countries and of their regions, from the package iso-codes, as C++.

usage: make_places.py PREFIX OUT.cpp
"""

import gettext
import json
import sys
from pathlib import Path

LANGUAGES = ["de", "es", "fr", "it", "ja", "nl", "pl", "pt_BR", "ru", "sv", "tr", "zh_CN"]


def entries(share: Path, standard: str) -> list[dict[str, str]]:
    listed: list[dict[str, str]] = json.loads((share / f"iso-codes/json/iso_{standard}.json").read_bytes())[standard]
    return listed


def translations(share: Path, standard: str) -> list[gettext.NullTranslations]:
    # Small system images leave out all translations.
    return [gettext.translation(f"iso_{standard}", share / "locale", [tag], fallback=True) for tag in LANGUAGES]


def country_names(share: Path) -> list[tuple[str, str]]:
    pairs = []
    for standard, key in (("3166-1", "alpha_3"), ("3166-3", "alpha_4")):
        languages = translations(share, standard)
        for entry in entries(share, standard):
            short = [entry[field] for field in ("name", "common_name") if field in entry]
            names = [*short, *(language.gettext(name) for language in languages for name in short)]
            names += [entry[field] for field in ("official_name", "alpha_2", "alpha_3") if field in entry]
            pairs += [(entry[key], name) for name in dict.fromkeys(names)]
    return pairs


def region_names(share: Path) -> list[tuple[str, str]]:
    long_code = {entry["alpha_2"]: entry["alpha_3"] for entry in entries(share, "3166-1")}
    return [(long_code[entry["code"][:2]], entry["name"]) for entry in entries(share, "3166-2")]


def definition(function: str, pairs: list[tuple[str, str]]) -> str:
    rows = "".join(f'    {json.dumps(f"{code} {name}", ensure_ascii=False)[:-1]}\\n"\n' for code, name in pairs)
    return f"std::string_view rankscope::{function}() {{\n  return\n{rows};\n}}\n"


def main() -> None:
    share = Path(sys.argv[1], "share")
    Path(sys.argv[2]).write_text(
        '#include "engine/names/places.h"\n#pragma GCC diagnostic ignored "-Woverlength-strings"\n'
        + definition("listed_countries", country_names(share))
        + definition("listed_regions", region_names(share)),
        "utf-8",
    )


if __name__ == "__main__":
    main()
