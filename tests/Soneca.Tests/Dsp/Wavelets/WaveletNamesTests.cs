using Soneca.Dsp.Wavelets;
using Soneca.Epilepsy.Scalograms;
using Soneca.Sleep.WaveletMethod;

namespace Soneca.Tests.Dsp.Wavelets;

public class WaveletNamesTests
{
    [Theory]
    [InlineData("db41")]
    [InlineData("rbio")]
    [InlineData("")]
    public void An_unknown_wavelet_is_refused_with_the_choices(string name) =>
        Assert.Contains("db1 to db40", Assert.Throws<InputException>(() => Wavelet.Named(name)).Message);

    [Fact]
    public void The_studies_have_their_66_and_65_wavelets()
    {
        Assert.Equal(66, WaveletMethods.StudiedWavelets.Intersect(WaveletNames.All).Count());
        Assert.Equal(65, ScalogramStudy.StudiedWavelets.Intersect(WaveletNames.All).Count());
    }
}
