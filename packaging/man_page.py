"""Prints the man page, from the program's own help: man_page.py PROGRAM DATE"""
import re
import subprocess
import sys

INTRODUCTION = r"""
.SH NAME
treecast \- an exact solver for multicast trees
.SH SYNOPSIS
.B treecast
.I command
.RI [ file ]
.RI [ options ]
.SH DESCRIPTION
.B treecast
finds the least transmit power that connects a wireless source to its destinations, or the cheapest
wired tree, with or without a limit on each path's reliability, delay or hops, and proves it
optimal. It tells a file's format from its content, and warns where it has to guess.
.PP
Results go to standard output, and all else to standard error. Any file may be \-.
"""
CONCLUSION = r"""
.SH EXIT STATUS
.TP
0
The run ended with a status, even infeasible or time_limit.
.TP
1
verify rejects, an output could not be written, or treecast failed.
.TP
2
Bad usage or input, or a warning under \-\-strict.
.TP
130
Stopped by a signal. The outputs hold the best tree so far.
.SH SEE ALSO
The manual and the examples' instances are in share/doc/treecast, beside this page's share/man.
"""
Sections = dict[str, list[tuple[str, str]]]


def roff(text: str) -> str:
    return r"\&" + text.replace("\\", r"\e").replace("-", r"\-").replace("`", "")


def help_of(program: str, *command: str) -> str:
    return subprocess.run([program, *command, "--help"], check=True, capture_output=True,
                          text=True).stdout


def sections_of(text: str) -> Sections:
    """Under each heading of the help, the terms and their descriptions."""
    return {title: [(term, words.strip()) for term, words in
                    re.findall(r"^  (\S+(?: \S+)*)((?:\s{3,}| {2})\S.*)?$", body, re.M)]
            for title, body in re.findall(r"^(\S.*):\n((?:  .*\n)+)", text, re.M)}


def listing(entries: list[tuple[str, str]]) -> str:
    terms = [(re.sub(r" (Excludes|Needs):.*|TEXT:", "", term), words) for term, words in entries]
    return "".join(f".TP\n\\fB{roff(term)}\\fR\n{roff(words)}\n" for term, words in terms)


def command_part(program: str, command: list[str], purpose: str, shared: Sections) -> str:
    """Groups of options that `solve` has too are listed once, in `shared`."""
    sections = sections_of(help_of(program, *command))
    text = f".SS {roff(' '.join(command))}\n{roff(purpose)}.\n"
    for title, entries in sections.items():
        if title in shared:
            text += f".PP\nIt takes the options under {roff(title.split(' (')[0])}, below.\n"
        elif title == "Examples":
            text += ".PP\n.EX\n" + "".join(roff(term) + "\n" for term, _ in entries) + ".EE\n"
        elif title == "Subcommands":
            text += "".join(command_part(program, [*command, name], words, shared)
                            for name, words in entries)
        else:
            text += listing([entry for entry in entries if not entry[0].startswith("-h,")])
    return text


def main(program: str, date: str) -> None:
    version = subprocess.run([program, "--version"], check=True, capture_output=True, text=True)
    shared = {title: entries for title, entries in sections_of(help_of(program, "solve")).items()
              if title not in ("Positionals", "Options", "Examples")}
    page = f'.TH TREECAST 1 {date} "{version.stdout.strip()}"\n.ad l{INTRODUCTION}.SH COMMANDS\n'
    for name, purpose in sections_of(help_of(program))["Subcommands"]:
        page += command_part(program, [name], purpose, shared)
    page += ".SH SHARED OPTIONS\n"
    for title, entries in shared.items():
        page += f".SS {roff(title)}\n{listing(entries)}"
    print(page + CONCLUSION.strip())


if __name__ == "__main__":
    main(*sys.argv[1:])
