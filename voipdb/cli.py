"""The command line: one command for each function of the library."""

import io
import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

import voipdb
from voipdb.atomic_write import writing
from voipdb.errors import VoipdbError
from voipdb.formats import text
from voipdb.formats.check_report import describe_checks
from voipdb.notation.ambiguity import Ambiguities
from voipdb.physics.conventions import CONVENTIONS
from voipdb.physics.repulsion import WEISS
from voipdb.query.energies import ENERGY_MODELS
from voipdb.query.multiplets.choice import PARAMETER_MODELS
from voipdb.query.overview import overview
from voipdb.query.result import Result, Results
from voipdb.query.sql import run_sql, whole_table
from voipdb.query.voip import MODELS

Answer = Result | Results

element_argument = click.argument("element")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
csv_option = click.option("--csv", "as_csv", is_flag=True, help="Print CSV.")
charge_option = click.option("--charge", metavar="Q", help="The net charge.")
extrapolate_option = click.option(
    "--extrapolate", is_flag=True, help="Outside the model's domain, give a flagged value."
)
fit_option = click.option("--fit", default="I", show_default=True, help="The set: I or II.")
energy_model_option = click.option(
    "--model", default="best", show_default=True, help=", ".join(ENERGY_MODELS) + "."
)
parameter_model_option = click.option(
    "--model", default="best", show_default=True, help=", ".join(PARAMETER_MODELS) + "."
)
voip_model_option = click.option(
    "--model", default="best", show_default=True, help=", ".join(MODELS) + "."
)
output_option = click.option(
    "-o", "--output", metavar="OUT", help="Write here, not to standard output."
)
config_option = click.option("--config", help='The configuration, such as "2s2 2p2".')


class Commands(click.Group):
    """Our errors and warnings are one line each on standard error. Python's names work too."""

    def invoke(self, ctx: click.Context) -> Any:
        heard = Ambiguities()
        try:
            with heard:
                return super().invoke(ctx)
        except VoipdbError as error:
            raise click.ClickException(str(error)) from None
        finally:
            for message in heard.messages:
                click.echo(f"Warning: {message}", err=True)
            if heard.left_out:
                click.echo(f"Warning: and {heard.left_out} more like these.", err=True)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return super().get_command(ctx, cmd_name.replace("_", "-"))


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(voipdb.__version__, prog_name="voipdb")
def main() -> None:
    """VOIPs, Slater-Condon parameters, integral ratios and pair energies, with their sources."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a narrow code page has no γ
        sys.stdout.reconfigure(errors="backslashreplace")


def lookup(function: Callable[..., Answer]) -> click.Command:
    """Make a command of a function that returns results; add --unit and --json."""

    @wraps(function)
    def command(unit: str | None, as_json: bool, **arguments: Any) -> None:
        answer = function(**arguments)
        answer = answer.to(unit) if unit else answer
        click.echo(text.as_json(answer.as_dict()) if as_json else text.describe(answer))

    unit_option = click.option("--unit", help="eV, hartree, Ry, cm-1, kK, kJ/mol, kcal/mol or GHz.")
    return unit_option(json_option(main.command()(command)))


def takes_config(function: Callable[..., Answer]) -> Callable[..., Answer]:
    """Take a configuration as an argument or as --config, and --charge."""

    @wraps(function)
    def either(given: str | None, config: str | None, **arguments: Any) -> Answer:
        if given is not None and config is not None:
            raise click.UsageError("give the configuration once")
        return function(config=config if given is None else given, **arguments)

    argument = click.argument("given", metavar="[CONFIG]", required=False)
    return argument(config_option(charge_option(either)))


@lookup
@element_argument
@click.argument("orbital")
@takes_config
@voip_model_option
@extrapolate_option
def voip(**arguments: Any) -> Answer:
    """An orbital's ionization potential: voipdb voip C 2p."""
    return voipdb.voip(**arguments)


@lookup
@element_argument
@takes_config
@energy_model_option
def average_energy(**arguments: Any) -> Answer:
    """A configuration's average energy, above the neutral atom's ground level."""
    return voipdb.average_energy(**arguments)


@lookup
@element_argument
@takes_config
@click.option(
    "--convention", default="slater", show_default=True, help=", ".join(CONVENTIONS) + "."
)
@parameter_model_option
def slater_condon(**arguments: Any) -> Answer:
    """A configuration's Slater-Condon parameters."""
    return voipdb.slater_condon(**arguments)


@lookup
@element_argument
@takes_config
@parameter_model_option
def term_energies(**arguments: Any) -> Answer:
    """A configuration's LS terms, above its average energy."""
    return voipdb.term_energies(**arguments)


@lookup
@element_argument
@click.argument("orbital")
@takes_config
@parameter_model_option
def spin_orbit(**arguments: Any) -> Answer:
    """A shell's spin-orbit constant: voipdb spin-orbit Ni2+ 3d."""
    return voipdb.spin_orbit(**arguments)


@lookup
@element_argument
@takes_config
@parameter_model_option
def multiplet_parameters(**arguments: Any) -> Answer:
    """The full set of parameters that gives a configuration's levels."""
    return voipdb.multiplet_parameters(**arguments)


@lookup
@element_argument
@takes_config
@parameter_model_option
@click.option(
    "--parameter", "own", multiple=True, metavar="NAME=VALUE", help="One of your own parameters."
)
@click.option("--parameter-unit", default="eV", show_default=True, help="The unit of those.")
def level_energies(own: tuple[str, ...], parameter_unit: str, **arguments: Any) -> Answer:
    """A configuration's J levels, above the lowest."""
    given = by_name(own)
    in_ev = given and {
        name: voipdb.convert_energy(value, parameter_unit, "eV") for name, value in given.items()
    }
    return voipdb.level_energies(parameters=in_ev, **arguments)


def by_name(parameters: tuple[str, ...]) -> dict[str, Any] | None:
    """Parameters written NAME=VALUE; None if there are none."""
    given = {name: value for name, _, value in (each.partition("=") for each in parameters)}
    if len(given) < len(parameters):
        raise click.UsageError("give each parameter once")
    return given or None


@lookup
@element_argument
@click.argument("parameters", nargs=-1, metavar="[NAME=EV]...")
@charge_option
@extrapolate_option
def transition_metal_integrals(parameters: tuple[str, ...], **arguments: Any) -> Answer:
    """The 4p and R integrals of Ti-Cu, from parameters such as "G1(4s,4p)=2.1"."""
    return voipdb.transition_metal_integrals(parameters=by_name(parameters), **arguments)


@lookup
@element_argument
@click.argument("name")
@charge_option
@extrapolate_option
def integral_ratio(**arguments: Any) -> Answer:
    """A ratio of integrals of Ti-Cu, such as "F0(4p,4p)/F0(4s,4p)"."""
    return voipdb.integral_ratio(**arguments)


@lookup
@element_argument
@fit_option
def pair_energies(**arguments: Any) -> Answer:
    """All-external pair correlation energies of B-Na."""
    return voipdb.pair_energies(**arguments)


@lookup
@element_argument
@click.argument("config")
@click.argument("term")
@fit_option
def correlation_energy(**arguments: Any) -> Answer:
    """The all-external correlation energy of a state of B-Na."""
    return voipdb.correlation_energy(**arguments)


@lookup
@element_argument
def electron_affinity(**arguments: Any) -> Answer:
    """The electron affinity of C, N, O or F, as calculated in 1969."""
    return voipdb.electron_affinity(**arguments)


@lookup
@element_argument
@click.argument("orbital")
@takes_config
def hubbard_u(**arguments: Any) -> Answer:
    """Pariser's one-centre integral, I - A."""
    return voipdb.hubbard_u(**arguments)


@lookup
@element_argument
@click.argument("orbital")
@takes_config
def orbital_affinity(**arguments: Any) -> Answer:
    """The energy gained by adding an electron to an orbital."""
    return voipdb.orbital_affinity(**arguments)


@lookup
@click.argument("element_a")
@click.argument("orbital_a")
@click.argument("element_b")
@click.argument("orbital_b")
@click.option("--angstrom", metavar="R", help="The distance in ångström.")
@click.option("--bohr", metavar="R", help="The distance in bohr.")
@click.option("--config-a", help="The first atom's configuration.")
@click.option("--config-b", help="The second atom's configuration.")
@click.option("--f", default=WEISS, show_default=True, help="Weiss's parameter.")
def gamma(**arguments: Any) -> Answer:
    """The two-centre Weiss-Mataga-Nishimoto integral."""
    return voipdb.gamma(**arguments)


@lookup
@element_argument
@click.argument("orbital")
@config_option
@click.option(
    "--charges", nargs=2, default=("0", "2"), metavar="LOW HIGH", help="The range to fit; 0 2."
)
@voip_model_option
def charge_curve(**arguments: Any) -> Answer:
    """A, B and C of VOIP = A q² + B q + C along a configuration family."""
    return voipdb.charge_curve(**arguments)


@main.command()
@click.argument(
    "format", type=click.Choice(["yaehmop", "eht-parms", "csv", "json"], case_sensitive=False)
)
@click.argument("elements", nargs=-1, required=True)
@charge_option
@click.option("--template", metavar="FILE", help="For eht-parms: your YAeHMOP parameter file.")
@output_option
@click.option("--force", is_flag=True, help="Replace the output file if it exists.")
def export(output: str | None, force: bool, **arguments: Any) -> None:
    """Write elements' VOIPs as parameters for another program."""
    made = voipdb.export(**arguments)
    if output:
        made.write(output, force)
    else:
        click.echo(made.text, nl=False)
    for warning in made.warnings:
        click.echo(warning, err=True)


@main.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False))
@output_option
@voip_model_option
@click.option("--unit", default="eV", show_default=True, help="The unit of the answers.")
def batch(file: str, output: str | None, **options: Any) -> None:
    """Answer a CSV file with the columns element, orbital, and config or charge."""
    from voipdb.formats.batch import answer_file

    quiet = not sys.stderr.isatty() or (not output and sys.stdout.isatty())
    bar: Any = click.progressbar(length=os.path.getsize(file), file=sys.stderr, hidden=quiet)
    with bar, writing(output) as stream:
        tally = answer_file(file, stream, mark_utf8=bool(output), progress=bar.update, **options)
    if tally.failed:
        raise click.ClickException(
            f"{tally.failed} of {tally.rows} rows have no answer; see their error column"
        )


@main.command()
@element_argument
@json_option
def show(element: str, as_json: bool) -> None:
    """All that is stored about an element."""
    sections = overview(element)
    click.echo(text.as_json(sections) if as_json else text.as_sections(sections))


@main.command()
@click.argument("query")
@json_option
@csv_option
def sql(query: str, as_json: bool, as_csv: bool) -> None:
    """Run a read-only SQL query."""
    header, rows = run_sql(query)
    if as_json:
        click.echo(text.as_json(text.by_column(header, rows)))
    else:
        click.echo((text.as_csv if as_csv else text.as_table)(header, rows))


@main.command()
@click.argument("name")
@json_option
@csv_option
@click.pass_context
def table(context: click.Context, /, name: str, **options: bool) -> None:
    """Print a whole table or view."""
    context.invoke(sql, query=whole_table(name), **options)


@main.command()
@click.argument("file")
@click.argument("ion_file", required=False)
@click.option("--ionization-energy", metavar="EV", help="In eV, for a FILE with no Limit row.")
@json_option
def levels(file: str, ion_file: str | None, ionization_energy: Any, as_json: bool) -> None:
    """Average a NIST ASD level list. With the next ion's list, give VOIPs too."""
    report = voipdb.read_levels(file, ion_file, ionization_energy=ionization_energy)
    click.echo(text.as_json(report.as_dict()) if as_json else str(report))


@main.command()
@click.option("--data", metavar="FOLDER", help="Check another data folder than the packaged one.")
@json_option
def check(data: str | None, as_json: bool) -> None:
    """Recompute the papers' tables. Fails if a cell disagrees with no recorded reason."""
    report = voipdb.check(data)
    click.echo(text.as_json(report) if as_json else describe_checks(report))
    if not report["ok"]:
        raise click.ClickException("some cells fail their checks; they are marked FAILED")


@main.command()
@json_option
@csv_option
@click.option("--parameters", is_flag=True, help="Those of Slater-Condon parameters and levels.")
@click.pass_context
def accuracy(context: click.Context, /, parameters: bool, **options: bool) -> None:
    """The cross-validated errors of the default VOIPs, by orbital."""
    name = "parameter_accuracy" if parameters else "accuracy"
    context.invoke(sql, query=whole_table(name), **options)


@main.command()
@click.argument("source", required=False)
@click.option("--bibtex", is_flag=True, help="Print BibTeX.")
@json_option
def cite(source: str | None, bibtex: bool, as_json: bool) -> None:
    """The citations of all sources, or of one."""
    found = voipdb.sources(source)
    if as_json:
        click.echo(text.as_json([each._asdict() for each in found]))
    else:
        click.echo("\n\n".join(s.bibtex if bibtex else f"[{s.id}] {s}" for s in found))


@main.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8001, show_default=True)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--base-url", default="/", help="A path prefix to serve under, such as /voipdb/.")
def serve(port: int, host: str, base_url: str) -> None:
    """Open the database to a browser."""
    from voipdb.web import server

    server.serve(host, port, base_url, lambda url: click.echo(f"Serving on {url}", err=True))
