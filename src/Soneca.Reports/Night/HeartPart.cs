using Soneca.Analysis;
using Soneca.Reports.Charts;

namespace Soneca.Reports.Night;

internal sealed class HeartPart : INightPart
{
    public IEnumerable<KeyFigure> KeyFigures(AnalysisResult result) => [];

    public IEnumerable<Chart> TimelineRows(AnalysisResult result) => [];

    public Html Sections(AnalysisResult result) => Html.Empty;

    public IEnumerable<(string Topic, string Text)> Methods(AnalysisResult result) => [];
}
