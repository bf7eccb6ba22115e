using Trove.Core.Model;

namespace Trove.Core.Transfer.Reading;

/// <summary>The reasons for which a whole file is turned away.</summary>
internal static class Refuse
{
    public static TroveException Unreadable(string sentence) => new(Refusal.Unreadable, sentence);

    public static TroveException Unsupported(string sentence) => new(Refusal.UnsupportedFile, sentence);

    public static TroveException Invalid(string sentence) => new(Refusal.Invalid, sentence);

    public static TroveException LargeFile(string what = "The file is") =>
        TooLarge($"{what} larger than {ImportLimits.FileBytes >> 30} GB. Split it and import the parts one by one.");

    public static TroveException ManyRows() =>
        TooLarge($"The file has more than {Names.Count(ImportLimits.Rows, "row")}. Split it and import the parts one by one.");

    public static TroveException ManyColumns(long line) =>
        TooLarge($"Line {line} takes the file past {ImportLimits.Columns} columns. Remove some, or check the separator.");

    public static TroveException ManyDefinitions() =>
        TooLarge($"The file has more than {Names.Count(ImportLimits.Definitions, "collection")}, schemas and views. Export them in parts.");

    public static TroveException LongCell(long line) =>
        TooLarge($"A cell on line {line} is larger than {ImportLimits.CellLength >> 20} MB. Shorten it.");

    public static TroveException LongRow(long line) =>
        TooLarge(
            $"The row that starts on line {line} is larger than {ImportLimits.RowBytes >> 20} MB. Look for a quote that is never closed.");

    private static TroveException TooLarge(string sentence) => new(Refusal.TooLarge, sentence);
}
