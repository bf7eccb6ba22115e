using Trove.Core.Text;

namespace Trove.Core.Transfer.Guessing;

/// <summary>What one column's cells reveal of its decimal mark and its date order, and the first cell that depends on each.</summary>
internal sealed class Spellings
{
    public bool HasDot { get; private set; }

    public bool HasComma { get; private set; }

    public bool HasDayFirst { get; private set; }

    public bool HasMonthFirst { get; private set; }

    /// <summary>Whether some date starts with its year, as all that Trove writes do.</summary>
    public bool HasYearFirst { get; private set; }

    /// <summary>A number such as 1,234 or 1.234; the first with a comma, if there is one.</summary>
    public (long Line, string Text)? OpenNumber { get; private set; }

    /// <summary>A date such as 04/03/2024.</summary>
    public (long Line, string Text)? OpenDate { get; private set; }

    /// <summary>Null when the cells show neither mark, or both.</summary>
    public char? Mark => HasDot == HasComma ? null : HasDot ? '.' : ',';

    public DateOrder? Order => HasDayFirst == HasMonthFirst ? null : HasDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;

    /// <param name="line">The cell's line.</param>
    /// <param name="digits">A number, without its unit.</param>
    public void AddNumber(long line, ReadOnlySpan<char> digits)
    {
        var evidence = NumberReader.EvidenceOf(digits);
        HasDot |= evidence == MarkEvidence.Dot;
        HasComma |= evidence == MarkEvidence.Comma;
        if (evidence == MarkEvidence.Ambiguous && (OpenNumber is not { } open || (digits.Contains(',') && !open.Text.Contains(','))))
        {
            OpenNumber = (line, digits.ToString());
        }
    }

    public void AddDate(long line, string text, OrderEvidence evidence)
    {
        HasDayFirst |= evidence == OrderEvidence.DayFirst;
        HasMonthFirst |= evidence == OrderEvidence.MonthFirst;
        HasYearFirst |= text is [_, _, _, >= '0' and <= '9', '-', ..];
        OpenDate ??= evidence == OrderEvidence.Ambiguous ? (line, text) : null;
    }
}
