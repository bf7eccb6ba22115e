using Spectre.Console;

namespace Trove.Cli;

/// <summary>What the commands show beside their results.</summary>
internal static class Terminal
{
    /// <summary>Spells out the characters that would move the cursor, start an escape sequence or turn the line round.</summary>
    public static string Safe(string text) => string.Concat(text.Select(letter =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
            ? letter switch { '\n' => "\\n", '\r' => "\\r", '\t' => "\\t", _ => $"\\u{(int)letter:x4}" }
            : $"{letter}"));

    public static void Say(string line) => Console.WriteLine(Safe(line));

    public static void Tell(string line) => Console.Error.WriteLine(Safe(line));

    /// <summary>Does some work, with a progress bar on standard error if that is a terminal.</summary>
    /// <param name="label">What is being done.</param>
    /// <param name="work">Is given a way to report how much is done, from 0 to 1.</param>
    public static Task<T> WithProgressAsync<T>(string label, Func<Action<double>, Task<T>> work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return work(_ => { });
        }

        // Left to itself, the library would judge by standard output, which may well be a file.
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        return console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .StartAsync(bars =>
            {
                var bar = bars.AddTask(Markup.Escape(Safe(label)), maxValue: 1);
                return work(done => bar.Value = done);
            });
    }
}

/// <summary>Reports at once, where <see cref="Progress{T}"/> would queue each report and might show them out of order.</summary>
internal sealed class DirectProgress<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
