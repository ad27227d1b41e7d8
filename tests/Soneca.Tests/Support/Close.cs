namespace Soneca.Tests.Support;

internal static class Close
{
    /// <summary>Asserts that no value differs by more than <paramref name="tolerance"/> times the largest expected magnitude.</summary>
    public static void Series(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        var allowed = tolerance * expected.Max(Math.Abs);
        for (var i = 0; i < expected.Count; i++) Assert.True(Math.Abs(expected[i] - actual[i]) <= allowed, $"At {i}: expected {expected[i]}, got {actual[i]}.");
    }

    public static void Series(IReadOnlyList<double> expected, IEnumerable<float> actual, double tolerance) => Series(expected, [.. actual.Select(value => (double)value)], tolerance);
}
