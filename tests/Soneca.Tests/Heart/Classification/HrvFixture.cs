using Soneca.Evaluation;

namespace Soneca.Tests.Heart.Classification;

/// <summary>Synthetic RR files of slow and fast hearts, which test logic and prove no accuracy.</summary>
internal static class HrvFixture
{
    public static string WriteRr(this Scratch scratch, string name, double mean, int seed, int beats = 1000)
    {
        var random = new SeededRandom(seed);
        return scratch.Write(
            name, string.Join('\n', Enumerable.Range(0, beats).Select(beat => (mean * (1 + (0.03 * Math.Sin(beat * 0.6)) + (0.01 * random.Normal()))).Text(0))));
    }

    /// <summary>Three subjects of each class, and their labels file.</summary>
    public static string WriteCohort(this Scratch scratch)
    {
        var rows = Enumerable.Range(0, 6)
            .Select(i => $"{Path.GetFileName(scratch.WriteRr($"s{i}.rr.txt", (i < 3 ? 1000 : 600) + (10 * i), i))},s{i},{(i < 3 ? "slow" : "<b>fast</b>")}");
        return scratch.Write("labels.csv", $"file,subject,label\n{string.Join('\n', rows)}\n");
    }
}
