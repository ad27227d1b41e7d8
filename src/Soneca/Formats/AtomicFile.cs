using System.Text;

namespace Soneca.Formats;

/// <summary>Writes a file so that it is either whole or as it was, whenever the process or the disk gives out.</summary>
internal static class AtomicFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private static readonly HashSet<string> Unfinished = [];
    private static volatile bool isAbandoned;

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        var full = Path.GetFullPath(path);
        var temporary = Path.Combine(Path.GetDirectoryName(full) ?? full, $".soneca-{Guid.NewGuid():N}.tmp");
        try
        {
            if (IsDevice(full))
            {
                using var device = new FileStream(full, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            using (var stream = Begin(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (isAbandoned) throw new OperationCanceledException();
            var cause = failure.Message.Replace(temporary, path, StringComparison.Ordinal).TrimEnd('.');
            var wayOut = failure is UnauthorizedAccessException or FileNotFoundException ? "check the folder's permissions" : "make room";
            throw new InputException($"{path} cannot be written ({cause}); {wayOut}, or choose another place with --out.", failure);
        }
        finally
        {
            if (File.Exists(temporary)) File.Delete(temporary);
            lock (Unfinished) Unfinished.Remove(temporary);
        }
    }

    /// <summary>For a process that is about to be ended: removes the half-written files, and lets no other begin.</summary>
    public static void AbandonAll()
    {
        lock (Unfinished)
        {
            isAbandoned = true;
            foreach (var temporary in Unfinished.Where(File.Exists)) File.Delete(temporary);
        }
    }

    private static FileStream Begin(string temporary)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(temporary)!);
        lock (Unfinished)
        {
            if (isAbandoned) throw new OperationCanceledException();
            Unfinished.Add(temporary);
            return new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        }
    }

    /// <summary>Renaming a file over /dev/null or a shell's pipe would fail or, worse, replace it.</summary>
    private static bool IsDevice(string full) => Path.GetDirectoryName(full) is "/dev" or "/dev/fd" && File.Exists(full);
}
