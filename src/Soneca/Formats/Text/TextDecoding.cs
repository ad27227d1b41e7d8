using System.Text;
using System.Text.Unicode;

namespace Soneca.Formats.Text;

/// <summary>Bytes to text: UTF-8, UTF-16 and UTF-32 with or without a mark, and else the Western Windows code page.</summary>
internal static class TextDecoding
{
    private const int BytesChecked = 1 << 20;

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A field of a binary format, which should be ASCII or UTF-8 and often is not.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes);

    /// <summary>The start of the file as text, without leading space; empty if the file is binary.</summary>
    public static string Opening(InputFile file)
    {
        var text = (Wide(file.Head) ?? Encoding.UTF8).GetString(file.Head).TrimEnd('\0', '\x1A');

        // Exports leave a stray control character here and there; binary data is full of them.
        return text.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter)) > text.Length / 200 ? "" : text.TrimStart('\uFEFF').TrimStart();
    }

    public static TextReader Open(InputFile file) =>
        new StreamReader(file.Rewind(), Wide(file.Head) ?? Narrow(file), detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);

    public static IEnumerable<string> Lines(InputFile file)
    {
        using var reader = Open(file);
        while (reader.ReadLine() is { } line) yield return line.Trim('\uFEFF', '\x1A', '\0');
    }

    private static Encoding? Wide(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding Narrow(InputFile file)
    {
        var bytes = new byte[Math.Min(file.Length, BytesChecked)];
        file.Read(0, bytes);

        // The cut may fall inside a letter.
        var whole = bytes.Length < file.Length ? bytes.AsSpan(0, bytes.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1) : bytes;
        return Utf8.IsValid(whole) ? Encoding.UTF8 : Western;
    }
}
