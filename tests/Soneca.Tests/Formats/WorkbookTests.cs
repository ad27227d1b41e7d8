using System.IO.Compression;
using Soneca.Formats;
using Soneca.Recordings;

namespace Soneca.Tests.Formats;

public class WorkbookTests
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Main = $"{Schemas}/spreadsheetml/2006/main", Links = $"{Schemas}/officeDocument/2006/relationships";

    [Fact]
    public void A_made_up_xlsx_is_read_as_a_scoring()
    {
        static string Words(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Epoch(int onset, string stage) => $"<row><c><v>{onset}</v></c>{Words(stage)}</row>";
        var rows = $"<row>{Words("onset")}{Words("stage")}</row>{Epoch(0, "W")}{Epoch(30, "N2")}{Epoch(60, "REM")}";
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets><sheet name='Night' sheetId='1' r:id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>"),
        ];

        using var scratch = new Scratch();
        using (var archive = ZipFile.Open(scratch.Path("scoring.xlsx"), ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        Assert.Equal([SleepStage.Wake, SleepStage.N2, SleepStage.Rem], ScoringFile.ReadHypnogram(scratch.Path("scoring.xlsx")).Stages);
    }
}
