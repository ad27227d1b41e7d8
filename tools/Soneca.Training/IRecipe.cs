namespace Soneca.Training;

/// <summary>Rebuilds one shipped model from the reference data, and prints how it does on unseen people.</summary>
internal interface IRecipe
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    void Run(string dataFolder, string modelFolder, IReadOnlyList<string> arguments);
}
