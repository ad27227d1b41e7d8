using Soneca.Learning;

namespace Soneca.Tests.Learning;

public class ExponentialTests
{
    [Fact]
    public void The_vector_exponential_is_accurate_in_every_lane()
    {
        var arguments = Enumerable.Range(0, 1003).Select(i => (i * 0.059f) - 29.5f).ToArray();
        var values = arguments.ToArray();
        Exponential.Apply(values, 1);
        Assert.All(arguments.Zip(values), pair => Assert.Equal(1, pair.Second / Math.Exp(pair.First), 4e-7));
    }
}
