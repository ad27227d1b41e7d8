namespace Soneca.Formats.Text;

/// <summary>A row of a table.</summary>
/// <param name="Line">Its line in the file, counted from 1, for messages.</param>
/// <param name="Cells">Its cells, trimmed and unquoted.</param>
internal readonly record struct TextRow(int Line, string[] Cells)
{
    /// <summary>A cell; empty if the row is too short, or for the column −1 that stands for none.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    /// <summary>The number of cells up to the last one that holds something.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}
