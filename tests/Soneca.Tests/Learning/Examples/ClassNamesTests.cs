using Soneca.Learning.Examples;

namespace Soneca.Tests.Learning.Examples;

public class ClassNamesTests
{
    [Theory]
    [InlineData("K-Complex", "k-complex")]
    [InlineData("Sharp wave", "spike")]
    [InlineData("Blink", "blink")]
    [InlineData("non-spike", null)]
    [InlineData("NonSpike", null)]
    [InlineData("lights off", null)]
    public void Labels_become_classes_but_a_negation_never_becomes_the_pattern(string label, string? expected) =>
        Assert.Equal(expected, new ClassNames([]).Find(label));
}
