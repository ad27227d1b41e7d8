using System.Globalization;
using Parquet;
using Parquet.Schema;
using Soneca.Formats;
using Soneca.Formats.Csv;

namespace Soneca.Cli.Batch;

/// <summary>Writes one table as both CSV and Parquet, a batch of rows at a time, so that its size is no matter.</summary>
internal static class TablePair
{
    /// <summary>Cells are text, with numbers in the invariant form; an empty cell is null in Parquet.</summary>
    public static void Write(string pathWithoutExtension, IReadOnlyList<(string Name, bool IsNumeric)> columns, IEnumerable<IReadOnlyList<string[]>> batches) =>
        AtomicFile.WriteText($"{pathWithoutExtension}.csv", text =>
            AtomicFile.Write($"{pathWithoutExtension}.parquet", stream => WriteAsync(new CsvWriter(text), stream, columns, batches).GetAwaiter().GetResult()));

    private static async Task WriteAsync(CsvWriter csv, Stream stream, IReadOnlyList<(string Name, bool IsNumeric)> columns, IEnumerable<IReadOnlyList<string[]>> batches)
    {
        DataField[] fields = [.. columns.Select(column => new DataField(column.Name, column.IsNumeric ? typeof(double) : typeof(string), isNullable: true))];
        await using var parquet = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        csv.Row(columns.Select(column => column.Name));
        foreach (var rows in batches.Where(rows => rows.Count > 0))
        {
            foreach (var row in rows) csv.Row(row);
            using var group = parquet.CreateRowGroup();
            for (var i = 0; i < fields.Length; i++)
            {
                var cells = rows.Select(row => row[i] == "" ? null : row[i]).ToArray();
                if (columns[i].IsNumeric) await group.WriteAsync<double>(fields[i], Array.ConvertAll(cells, cell => cell is null ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture)));
                else await group.WriteAsync(fields[i], cells);
            }
        }
    }
}
