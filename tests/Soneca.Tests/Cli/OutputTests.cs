using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Soneca.Cli.Shell;
using Soneca.Formats;
using Soneca.Formats.Csv;
using Soneca.Recordings;

namespace Soneca.Tests.Cli;

public class OutputTests
{
    [Fact]
    public void A_place_that_cannot_take_the_results_is_refused_and_left_as_it_was()
    {
        using var scratch = new Scratch();
        var (clip, other) = (scratch.WriteEdf("clip.edf"), scratch.Write("other.edf", "another recording"));
        Assert.Contains("need a folder", CommandLine.Fail(1, "analyze", clip, "--out", other), StringComparison.Ordinal);
        Assert.Contains("is a folder", CommandLine.Fail(1, "stage", clip, "--out", scratch.Folder), StringComparison.Ordinal);
        Assert.Contains("writes text", CommandLine.Fail(2, "stage", clip, "--out", other), StringComparison.Ordinal);
        Assert.Equal("another recording", File.ReadAllText(other));
        Assert.StartsWith("onset,duration,stage", CommandLine.Succeed("stage", clip, "--out", "-").Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_unexpected_failure_is_one_sentence_unless_the_trace_is_asked_for(bool showsTraces)
    {
        using StringWriter closed = new(), error = new() { NewLine = "\n" };
        closed.Close();
        Assert.Equal(1, App.Run(["--version"], new Terminal(Stream.Null, closed, error) { ShowsTraces = showsTraces }));
        var lines = error.ToString().TrimEnd().Split('\n');
        Assert.Contains("please report it", lines[0], StringComparison.Ordinal);
        Assert.Equal(showsTraces, lines.Length > 1);
    }

    [Fact]
    public void A_command_that_is_stopped_while_writing_leaves_no_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");
        using var scratch = new Scratch();
        using var process = Process.Start(CommandLine.AsProcess("demo", "--out", scratch.Folder, "--quiet", "--threads", "1"))!;
        while (!process.HasExited && Directory.GetFiles(scratch.Folder).Length == 0) Thread.Sleep(1);

        // A test run in the background inherits a deaf ear for SIGINT, which has the same handler.
        using (var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id.ToString(CultureInfo.InvariantCulture)}"])) kill.WaitForExit();
        process.WaitForExit();
        Assert.NotEqual(0, process.ExitCode);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.tmp"));
    }

    [Fact]
    public void A_stream_ends_when_its_reader_has_gone()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGPIPE.");
        var start = CommandLine.AsProcess("stream", "--rate", "128", "--channel", "C3-M2", "--detect", "spindles", "--quiet");
        start.RedirectStandardInput = true;
        using var process = Process.Start(start)!;
        process.StandardOutput.Close();

        // Far more than a pipe holds, so writing fails unless the command reads to the end.
        var samples = string.Join('\n', Clips.Eeg(3600).Select(sample => ((double)sample).Text()));
        Assert.Throws<IOException>(() => process.StandardInput.Write(samples));
        process.WaitForExit();
        Assert.Equal(128 + 13, process.ExitCode);
    }

    [Fact]
    public void Analyze_takes_the_settings_of_detect_and_stage()
    {
        using var scratch = new Scratch();
        var clip = scratch.WriteEdf("clip.edf");
        CommandLine.Succeed("analyze", clip, "--unknown-gain", "--spindle-sensitivity", "0.7", "--spike-sensitivity", "0.2", "--out", scratch.Path("out"));
        Assert.Equal(CommandLine.Succeed("stage", clip, "--unknown-gain").Out, File.ReadAllText(scratch.Path("out/hypnogram.csv")));

        var settings = JsonElement.Parse(File.ReadAllText(scratch.Path("out/summary.json"))).GetProperty("settings");
        var events = settings.GetProperty("sleep_events");
        JsonElement[] detectors = [events.GetProperty("spindles"), events.GetProperty("slow_waves"), settings.GetProperty("spikes")];
        Assert.Equal([0.7, 0.5, 0.2], detectors.Select(detector => detector.GetProperty("sensitivity").GetDouble()));
        Assert.True(settings.GetProperty("staging").GetProperty("unknown_gain").GetBoolean());
    }

    [Fact]
    public void An_amplitude_in_volts_keeps_its_digits()
    {
        using var scratch = new Scratch();
        var read = ScoringFile.ReadEvents(scratch.Write("in.csv", "onset,duration,type,channel,score,q_amplitude\n1,0,spike,C3,1,-0.0000312\n"));
        using var output = new StringWriter();
        EventCsv.Write(output, read);
        Assert.Contains(",-0.0000312", output.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_manual_s_Python_loads_the_results()
    {
        using var scratch = new Scratch();
        var scoring = scratch.Write("scoring.txt", "W\nW\n" + string.Concat(Enumerable.Repeat("N2\n", 8)));
        CommandLine.Succeed("analyze", scratch.WriteEdf("night.edf"), "--hypnogram", scoring, "--out", scratch.Path("night"));
        var code = File.ReadAllText(Path.Combine(ReferenceData.RepositoryRoot, "docs", "commands.md")).Split("```python")[1].Split("```")[0];
        var seen = Judge.Ask<double[]>(
            $"import os\nos.chdir(given)\n{code}\nanswer([len(stages), minutes_asleep, len(spindles), sum(raw.annotations.description == 'spindle')])",
            scratch.Folder);

        var spindles = ScoringFile.ReadEvents(scratch.Path("night/events.csv")).Count(found => found.Type == EventTypes.Spindle);
        Assert.InRange(spindles, 8, 12);
        Assert.Equal([10, 4, spindles, spindles], seen);
    }
}
