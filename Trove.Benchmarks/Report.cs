namespace Trove.Benchmarks;

/// <summary>Writes Markdown.</summary>
internal static class Report
{
    public static void Table(string title, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        Console.WriteLine($"\n### {title}\n");
        foreach (var row in (IEnumerable<IReadOnlyList<string>>)[header, [.. header.Select(_ => "---")], .. rows])
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }
    }

    public static void Goals(string title, IEnumerable<(string Goal, string Measured, bool Met)> goals) =>
        Table(
            title,
            ["Goal", "Measured", "Verdict"],
            goals.Select(goal => new[] { goal.Goal, goal.Measured, goal.Met ? "met" : "**missed**" }));

    /// <summary>Three digits or so.</summary>
    public static string Number(double value) => value < 10 ? $"{value:0.00}" : value < 100 ? $"{value:0.0}" : $"{value:N0}";
}
