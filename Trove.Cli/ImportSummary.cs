using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Transfer;

namespace Trove.Cli;

/// <summary>Says what an import did: the result on standard output, and what needs a look on standard error.</summary>
internal static class ImportSummary
{
    public static void Print(ImportReport report, bool isDryRun)
    {
        var into = string.Join(", ", report.Groups.Select(group => Problem.Quote(group.Name)));
        var verb = isDryRun ? "Would import" : "Imported";
        Terminal.Say($"{verb} {Names.Count(report.Imported, "item")} into {into}{string.Concat(Others(report))}.");
        foreach (var schema in isDryRun || report.SchemasCreated > 0 ? report.Schemas : [])
        {
            Terminal.Say($"{schema.Name}:");
            var width = schema.Fields.Select(field => Terminal.Safe(field.Name).Length).DefaultIfEmpty().Max();
            foreach (var field in schema.Fields)
            {
                Terminal.Say($"  {Terminal.Safe(field.Name).PadRight(width)}  {field.Type} {field.DefaultUnit?.Symbol}".TrimEnd());
            }
        }

        foreach (var warning in report.Questions.Where(open => open.MustBeAnswered).Select(open => open.Sentence).Concat(report.Warnings))
        {
            Terminal.Tell($"Warning: {InOptions(warning)}");
        }

        foreach (var problem in report.Problems.Where(problem => problem.IsSkipped))
        {
            Terminal.Tell($"{problem}");
        }
    }

    /// <summary>A sentence that names the API's parameters, with the command's options in their place.</summary>
    public static string InOptions(string sentence) => sentence
        .Replace("Set date_order to", "Set --date-order to")
        .Replace("Set decimal to", "Set --decimal to")
        .Replace("Set encoding", "Set --encoding")
        .Replace("Set the sheet to", "Set --sheet to")
        .Replace("Set the header row", "Set --header-row");

    private static IEnumerable<string> Others(ImportReport report) =>
        from count in new (int Number, string Noun, string What)[]
        {
            (report.Updated - report.Unchanged, "item", " updated"),
            (report.Unchanged, "item", " unchanged"),
            (report.Skipped, "row", " left out"),
            (report.Pictures, "picture", ""),
        }
        where count.Number > 0
        select $"; {Names.Count(count.Number, count.Noun)}{count.What}";
}
