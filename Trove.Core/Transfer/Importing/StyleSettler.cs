using Trove.Core.Text;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// Settles a column's decimal mark and date order: by the user's word on it, its own cells, or the word on the whole file.
/// </summary>
/// <param name="options">The user's word.</param>
/// <param name="leansToCommas">
/// Whether semicolons, or decimal commas elsewhere in the file, suggest that 1.234 may be over a thousand.
/// </param>
/// <param name="notes">Takes what was assumed.</param>
internal sealed class StyleSettler(ImportOptions options, bool leansToCommas, Notes notes)
{
    public TextStyle Style(PlannedColumn column)
    {
        var spellings = column.Profile.Spellings;

        // An export shows a quantity as it was typed, so a comma in one cell says nothing about the next.
        var ownMark = column.IsExported && !leansToCommas ? null : spellings.Mark;
        var presumed = spellings is { OpenNumber.Text: var open, HasComma: false } && !open.Contains(',') && !leansToCommas
            && !column.IsExported && column.Profile.Measure is not { IsMoney: true }
            ? '.'
            : (char?)null;
        return new TextStyle(
            column.Choice.DecimalMark ?? ownMark ?? options.DecimalMark ?? presumed,
            column.Choice.DateOrder ?? spellings.Order ?? options.DateOrder);
    }

    /// <summary>What must still be asked before a column can be read as numbers, if anything.</summary>
    public ImportQuestion? AskAboutNumbers(PlannedColumn column, bool mustBeAnswered)
    {
        var spellings = column.Profile.Spellings;
        if (spellings.OpenNumber is not var (line, text))
        {
            return null;
        }

        if (column.IsExported && !leansToCommas)
        {
            if (spellings.Mark == ',' && column.Style.DecimalMark is null && text.Contains('.'))
            {
                notes.Add($"{Problem.Quote(text)} in {column.Quoted} on line {line} was read with decimals, as Trove writes numbers.");
            }

            return null;
        }

        var (whole, fraction) = (text.Replace(",", "").Replace(".", ""), text.Replace(',', '.'));
        if (column.Style.DecimalMark is not { } mark)
        {
            var question = $"Does {Problem.Quote(text)} in {column.Quoted} on line {line} mean {whole}, or {fraction} with decimals?";
            return new ImportQuestion(ImportDoubt.DecimalMark, column.Index, question, text, mustBeAnswered);
        }

        var isPresumed = spellings.Mark is null && options.DecimalMark is null;
        if (column.Choice.DecimalMark is null && (isPresumed || (options.DecimalMark ?? mark) != mark))
        {
            notes.Add($"{Problem.Quote(text)} in {column.Quoted} on line {line} was read as "
                + $"{(text.Contains(mark) ? $"{fraction} with decimals" : whole)}"
                + (isPresumed ? ". Set decimal to a comma if its full stop marks thousands." : ", as the column's other numbers show."));
        }

        return null;
    }

    /// <summary>What must still be asked before a column can be read as dates, if anything.</summary>
    public ImportQuestion? AskAboutDates(PlannedColumn column, bool mustBeAnswered)
    {
        var spellings = column.Profile.Spellings;
        if (spellings.OpenDate is var (line, text) && column.Style.DateOrder is null && !(column.IsExported && spellings.HasYearFirst))
        {
            var question = $"Does {Problem.Quote(text)} in {column.Quoted} on line {line} have the day first, or the month?";
            return new ImportQuestion(ImportDoubt.DateOrder, column.Index, question, text, mustBeAnswered);
        }

        if (column.Style.DateOrder is { } order && column.Choice.DateOrder is null && (options.DateOrder ?? order) != order)
        {
            notes.Add($"The dates in {column.Quoted} can only have the {(order == DateOrder.DayFirst ? "day" : "month")} first, "
                + "and were read so.");
        }

        if (column.Profile.ShortYearDate is { } date)
        {
            var example = DateReader.TryRead(date, column.Style, out var read) ? $": {Problem.Quote(date)} is {read.Iso}" : "";
            notes.Add($"Years of two digits in {column.Quoted} were read as 1950 to 2049{example}.");
        }

        return null;
    }
}
