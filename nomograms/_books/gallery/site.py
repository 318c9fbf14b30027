"""The site's own pages: the index, and one for each problem and each chart."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from importlib.resources import files
from itertools import chain
from string import Template
from urllib.parse import quote

from nomograms._books.edition import Edition
from nomograms._books.gallery.contents import (
    CHARTS,
    MARKER,
    Exhibit,
    Task,
    heading,
    plates_used,
    problems_in,
    tasks_in,
    tasks_of,
    users_of,
)
from nomograms._concrete.catalogue import find, find_problem
from nomograms._concrete.printing import number_of
from nomograms._engine.chart.markup import plain

_UNITS = {"book": "kilograms and centimetres", "si": "SI units", "us": "US customary units"}


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _root(path: str) -> str:
    return "../" * path.count("/")


def _link(root: str, path: str, text: str, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    return f'<a href="{root}{quote(path)}"{attribute}>{escape(text)}</a>'


def _list(items: Iterable[str], style: str) -> str:
    return f'<ul class="{style}">\n' + "\n".join(items) + "\n</ul>"


def with_way_back(page: str, path: str, parent: str, name: str) -> str:
    """A live page at `path`, with links to the index and to its `parent` above its heading."""
    root = _root(path)
    links = f"{_link(root, 'index.html', 'Index')} · {_link(root, parent, name)}"
    before, after = page.split("<h1", 1)
    return f'{before}<nav style="padding: .3em 0">{links}</nav>\n<h1{after}'


class Site:
    def __init__(self, groups: Mapping[str, Sequence[Exhibit]], edition: Edition) -> None:
        self._groups, self._edition = groups, edition
        self._exhibits = {exhibit.stem: exhibit for exhibit in chain.from_iterable(groups.values())}
        self._problems = problems_in(groups)

    def pages(self) -> dict[str, str]:
        """By their paths; all but the index."""
        charts = {
            f"plates/{stem}.html": self._chart(exhibit) for stem, exhibit in self._exhibits.items()
        }
        return charts | {f"problems/{name}.html": self._problem(name) for name in self._problems}

    def index(self) -> str:
        parts = [
            '<input id="search" type="search" aria-label="Search" hidden '
            'placeholder="Search: check a beam, stirrups, 2.1 …">',
            '<p id="found" role="status"></p>',
        ]
        if tasks := tasks_in(self._groups):
            parts.append('<section><h2>What do you want to do?</h2><div class="columns">')
            parts += [
                f"<section><h3>{escape(heading(group))}</h3>"
                f"{_list(map(self._task, its_tasks), 'tasks')}</section>"
                for group, its_tasks in tasks.items()
            ]
            parts.append("</div></section>")
        chapters = (
            f'<li><a href="#{group}">{escape(heading(group))}</a> ({len(exhibits)})</li>'
            for group, exhibits in self._groups.items()
        )
        parts.append(f'<nav id="chapters"><h2>Plates</h2>{_list(chapters, "columns")}</nav>')
        parts += [
            f'<section id="{group}"><h2>{escape(heading(group))}</h2>'
            f"{_list((self._tile('', exhibit) for exhibit in exhibits), 'tiles')}</section>"
            for group, exhibits in self._groups.items()
        ]
        parts.append(f"<script>\n{_asset('search.js')}</script>")
        edition = f"{self._edition.paper_name} paper, {_UNITS[self._edition.units]}"
        about = f"Solve on the screen, or print at actual size. Drawn for {edition}."
        return self._page("", "Nomograms", escape(about), parts)

    def _page(self, root: str, title: str, about: str, parts: Iterable[str]) -> str:
        return Template(_asset("page.html")).substitute(
            marker=MARKER,
            back=root and f"<nav>{_link(root, 'index.html', '← Index', 'back')}</nav>",
            title=escape(title),
            about=about,
            body="\n".join(parts),
        )

    def _task(self, task: Task) -> str:
        name = task.problem
        words = f"{task.number} {task.title} {name} {heading(task.group)}"
        return (
            f'<li data-words="{escape(words)}">{_link("", f"problems/{name}.html", task.title)}'
            f"<small>{_link('', f'live/problems/{name}.html', 'Live')}"
            f"{_link('', f'pdf/problems/{name}.pdf', 'PDF')}</small></li>"
        )

    def _picture(self, root: str, exhibit: Exhibit) -> str:
        width, height = exhibit.pixels
        return (
            f'<img src="{root}previews/{quote(exhibit.stem)}.png" width="{width}" '
            f'height="{height}" loading="lazy" alt="">'
        )

    def _tile(self, root: str, exhibit: Exhibit) -> str:
        stem = exhibit.stem
        words = f"{exhibit.caption} {exhibit.name} {exhibit.variables} {heading(exhibit.group)}"
        return (
            f'<li data-words="{escape(words)}"><a href="{root}plates/{quote(stem)}.html">'
            f"{self._picture(root, exhibit)}<b>{escape(exhibit.caption)}</b></a>"
            f"<code>{escape(exhibit.name)}</code><small>{_link(root, f'live/{stem}.html', 'Live')}"
            f"{_link(root, f'pdf/{stem}.pdf', 'PDF')}</small></li>"
        )

    def _chart(self, exhibit: Exhibit) -> str:
        stem = exhibit.stem
        root = _root(f"plates/{stem}")
        parts = [
            f'<p class="buttons">{_link(root, f"live/{stem}.html", "Read it on the screen")}'
            f"{_link(root, f'pdf/{stem}.pdf', 'Print it (PDF)')}</p>"
        ]
        if users := users_of(stem):
            parts += ["<h2>Used by</h2>", _list((self._user(root, n) for n in users), "tasks")]
        elif exhibit.group != CHARTS:
            parts.append("<p>No procedure has a step on this plate. Follow its own key.</p>")
        parts.append(
            f'<a class="preview" href="{root}live/{quote(stem)}.html" '
            f'aria-label="Read it on the screen">{self._picture(root, exhibit)}</a>'
        )
        return self._page(root, exhibit.caption, f"<code>{escape(exhibit.name)}</code>", parts)

    def _user(self, root: str, problem: str) -> str:
        title = _title(problem)
        if problem in self._problems:
            return f"<li>{_link(root, f'problems/{problem}.html', title)}</li>"
        return f"<li>{escape(title)} (not in this gallery)</li>"

    def _problem(self, name: str) -> str:
        root = "../"
        procedures = (f"<li>{task.number} {escape(task.title)}</li>" for task in tasks_of(name))
        parts = [
            f'<p class="buttons">{_link(root, f"live/problems/{name}.html", "Solve on the screen")}'
            f"{_link(root, f'pdf/problems/{name}.pdf', 'Print the steps and plates (PDF)')}</p>",
            "<h2>Procedures</h2>",
            _list(procedures, "tasks"),
        ]
        main, every = plates_used(name, main_way=True), plates_used(name)
        for title, plates in (
            ("Plates of the steps", main),
            ("Plates for other values and other questions", [n for n in every if n not in main]),
        ):
            if tiles := [
                self._tile(root, self._exhibits[n]) for n in plates if n in self._exhibits
            ]:
                parts += [f"<h2>{title}</h2>", _list(tiles, "tiles")]
        if others := [plate for plate in every if plate not in self._exhibits]:
            rows = (f"<li>{number_of(n)} {escape(plain(find(n).title))}</li>" for n in others)
            parts += ["<h2>Plates that are only in the PDF</h2>", _list(rows, "tasks")]
        return self._page(root, _title(name), f"<code>{name}</code>", parts)


def _title(problem: str) -> str:
    summary = find_problem(problem).summary.removesuffix(".")
    return summary[0].upper() + summary[1:]
