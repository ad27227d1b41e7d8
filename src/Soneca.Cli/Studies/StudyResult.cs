using System.Text.Json;
using Soneca.Reports;

namespace Soneca.Cli.Studies;

/// <summary>What a study found, ready to be printed and written.</summary>
/// <param name="Method">Its name in study.json.</param>
/// <param name="Rows">A row for each setting that was tried.</param>
/// <param name="Page">Draws the report, which is not always asked for.</param>
internal sealed record StudyResult(string Method, IReadOnlyList<ResultRow> Rows, Func<Html> Page)
{
    /// <summary>Writes what all the rows have in common into study.json.</summary>
    public Action<Utf8JsonWriter>? Settings { get; init; }

    /// <summary>Prints it for people to read.</summary>
    public Action<TextWriter> Text { get; init; } = output => ResultRow.WriteText(output, Rows);

    /// <summary>Further tables for the folder, by their file's name.</summary>
    public IReadOnlyList<(string Name, Action<TextWriter> Write)> Tables { get; init; } = [];
}
