namespace Soneca.Evaluation;

internal static class BinaryFigures
{
    /// <summary>The five figures of a diagnostic test, under the names that outputs give them.</summary>
    public static (string Name, double Value)[] Figures(this BinaryCounts counts) =>
        [("sensitivity", counts.Sensitivity), ("specificity", counts.Specificity), ("ppv", counts.Ppv), ("npv", counts.Npv), ("accuracy", counts.Accuracy)];
}
