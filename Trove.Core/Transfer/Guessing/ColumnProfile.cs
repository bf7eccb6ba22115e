using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Text;
using Trove.Core.Transfer.Reading;
using Trove.Core.Units;

namespace Trove.Core.Transfer.Guessing;

/// <summary>What all the cells of one column look like, in memory that does not grow with their number.</summary>
internal sealed partial class ColumnProfile(string header)
{
    private const int LongestValue = 48;

    // Barcodes start at twelve digits; a number that a file itself calls a number is taken for one until a double would round it.
    private const int DigitsOfACode = 12;
    private const int DigitsOfAnInexactNumber = 16;

    private static readonly SearchValues<char> ListSeparators = SearchValues.Create(",;|");
    private static readonly TextStyle Dotted = new('.');

    private readonly UnitCategory? hinted = new HeaderHints(header).Measure;

    /// <summary>The cells that hold anything at all.</summary>
    public long Filled { get; private set; }

    /// <summary>The values seen: a JSON list counts by its members, and a placeholder such as n/a not at all.</summary>
    public long Values { get; private set; }

    public long Numbers { get; private set; }

    public long Fractions { get; private set; }

    public long ZerosAndOnes { get; private set; }

    /// <summary>Digits that would change by being read as a number: 0603, 1E5, a barcode.</summary>
    public long Codes { get; private set; }

    /// <summary>Such as 12e4, which is a number only among others that are plainly so.</summary>
    public long BareExponents { get; private set; }

    /// <summary>The first cell such as 9.78044E+12, which is what a spreadsheet leaves of a barcode.</summary>
    public (long Line, string Text)? ShortenedCode { get; private set; }

    /// <summary>The cells that could be a spreadsheet's count of days, and those among them that would fall in this century.</summary>
    public (long All, long Recent) DayNumbers { get; private set; }

    /// <summary>Such as 12a or RC0603.</summary>
    public long Alphanumerics { get; private set; }

    /// <summary>Such as 2,3,4, beside which 2,3 is no decimal.</summary>
    public long NumberLists { get; private set; }

    /// <summary>Such as 3,4 and 8,10, which may be two numbers; and the first of them.</summary>
    public (long Count, string? First) RisingPairs { get; private set; }

    public long Booleans { get; private set; }

    public long Dates { get; private set; }

    public long Times { get; private set; }

    /// <summary>The first date with a year of two digits.</summary>
    public string? ShortYearDate { get; private set; }

    public long Urls { get; private set; }

    public long Paths { get; private set; }

    public long Quantities { get; private set; }

    /// <summary>What the first quantity measured, which settles what later units such as oz mean.</summary>
    public UnitCategory? Measure { get; private set; }

    public Tally Units { get; } = new();

    public int LongestText { get; private set; }

    public bool HasLineBreaks { get; private set; }

    public bool HasJsonLists { get; private set; }

    /// <summary>The lists that hold a member twice, which a field of several choices would hold once.</summary>
    public long RepeatingLists { get; private set; }

    /// <summary>The types that JSON objects in the column have the shape of.</summary>
    public Tally Shapes { get; } = new();

    public Tally Distinct { get; } = new();

    /// <summary>The cells split at their commas, semicolons or bars.</summary>
    public Tally Parts { get; } = new();

    public Spellings Spellings { get; } = new();

    public string? Example { get; private set; }

    public void Add(long line, Cell cell)
    {
        var text = CellText.Tidy(cell.Text);
        if (text == "")
        {
            return;
        }

        Filled++;
        Example ??= text;
        if ((cell.Kind == CellKind.Json ? JsonElement.Parse(text) : CellText.Embedded(text)) is { } json)
        {
            HasJsonLists |= json.ValueKind == JsonValueKind.Array;
            RepeatingLists +=
                json.ValueKind == JsonValueKind.Array && Repeats([.. json.EnumerateArray().Select(CellText.Describe)]) ? 1 : 0;
            foreach (var member in json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : new[] { json })
            {
                AddJson(line, member);
            }
        }
        else if (cell.Kind != CellKind.Misfit)
        {
            AddValue(line, text, cell.Kind);
        }
    }

    private static bool Repeats(List<string> parts) => parts.Count > 1 && parts.Distinct().Count() < parts.Count;

    private void AddJson(long line, JsonElement json)
    {
        var shape = CellText.TypeOf(json);
        if (shape == "unit")
        {
            AddValue(
                line, $"{JsonInput.Text(json.GetProperty("value"))} {JsonInput.Text(json.GetProperty("unit"))}".Trim(), CellKind.Number);
        }
        else if (shape is not null)
        {
            Values++;
            Shapes.Add(shape);
        }
        else if (CellText.Describe(json).Trim() is [_, ..] text)
        {
            AddValue(line, text, json.ValueKind switch
            {
                JsonValueKind.Number => CellKind.Number,
                JsonValueKind.Array or JsonValueKind.Object => CellKind.Json,
                _ => CellKind.Typed,
            });
        }
    }

    private void AddValue(long line, string text, CellKind kind)
    {
        Distinct.Add(text);
        LongestText = Math.Max(LongestText, text.Length);
        if (text == "" || CellText.IsPlaceholder(text))
        {
            return;
        }

        Values++;
        if (!Parts.IsFull)
        {
            var parts = text.AsSpan().ContainsAny(ListSeparators) ? ListText.Split(text) : [text];
            parts.ForEach(Parts.Add);
            RepeatingLists += Repeats(parts) ? 1 : 0;
        }

        if (kind == CellKind.Code)
        {
            Codes++;
        }
        else if (kind != CellKind.Json && !AddFigure(line, CellText.Narrow(text), kind))
        {
            AddWords(text);
        }
    }

    private bool AddFigure(long line, string text, CellKind kind) =>
        text.Length <= LongestValue && text.AsSpan().ContainsAnyInRange('0', '9')
        && (AddNumber(line, text, kind) || AddDate(line, text) || AddQuantity(line, text, kind));

    private bool AddNumber(long line, string text, CellKind kind)
    {
        var evidence = NumberReader.EvidenceOf(text);
        var style = evidence == MarkEvidence.Ambiguous && text.Contains(',') ? new TextStyle(',') : Dotted;
        var isDigits = !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        var isCode = kind == CellKind.Number ? isDigits && text.Length >= DigitsOfAnInexactNumber
            : isDigits ? text.Length >= DigitsOfACode || text is ['0', _, ..]
            : CodeLikeNumber().IsMatch(text);
        if (kind == CellKind.Typed && !isDigits && Shortened().IsMatch(text))
        {
            ShortenedCode ??= (line, text);
            isCode = true;
        }

        if (isCode || !NumberReader.TryRead(text, style, out var number))
        {
            Codes += isCode ? 1 : 0;
            return isCode;
        }

        Numbers++;
        ZerosAndOnes += text is "0" or "1" ? 1 : 0;
        BareExponents += kind == CellKind.Typed && !isDigits && text.Contains('e') && !text.AsSpan().ContainsAny(".,+-") ? 1 : 0;
        if (DayNumber.Fits(number))
        {
            DayNumbers = (DayNumbers.All + 1, DayNumbers.Recent + (DayNumber.IsRecent(number) ? 1 : 0));
        }

        // 1997.0 is a year that went through a float; 12.00 is a price. What 1,234 is depends on the mark, which is settled later.
        var isSettled = evidence != MarkEvidence.Ambiguous || kind == CellKind.Number;
        Fractions += isSettled && (number.Scale > 1 || !decimal.IsInteger(number)) ? 1 : 0;
        if (kind == CellKind.Typed && !isDigits)
        {
            Spellings.AddNumber(line, text);
            RisingPairs = CellText.IsRisingPair(text) ? (RisingPairs.Count + 1, RisingPairs.First ?? text) : RisingPairs;
        }

        return true;
    }

    private bool AddDate(long line, string text)
    {
        var evidence = DateReader.EvidenceOf(text);
        var style = evidence == OrderEvidence.Ambiguous ? new TextStyle(DateOrder: DateOrder.DayFirst) : TextStyle.Neutral;
        if (!DateReader.TryRead(text, style, out var moment))
        {
            return false;
        }

        Spellings.AddDate(line, text, evidence);
        var hasShortYear = !FourDigits().IsMatch(text);

        // 1.2.10 is a version, unless a schema says that it is a date.
        if (hasShortYear && text.Length < 8 && text.Contains('.'))
        {
            return false;
        }

        Dates++;
        Times += moment.Clock != moment.Clock.Date ? 1 : 0;
        ShortYearDate ??= hasShortYear ? text : null;
        return true;
    }

    private bool AddQuantity(long line, string text, CellKind kind)
    {
        var start = text.AsSpan().IndexOfAnyInRange('0', '9');
        if (start > 6 || (Quantities == 0 && Values > Tally.Capacity && Numbers * 2 < Values))
        {
            return false;
        }

        var expected = Measure ?? hinted;
        var read = QuantityReader.Read(text, Dotted, expected, null);
        read = read.Ok || expected is null || Measure is not null ? read : QuantityReader.Read(text, Dotted, null, null);
        if (kind == CellKind.Typed && (read.Ok || start > 0 || text.Length <= 16))
        {
            Spellings.AddNumber(line, Amount().Match(text).ValueSpan);
        }

        // 4K, 1st, 1990s and seat 12A are quantities only where the header or the other cells say so.
        if (!read.Ok || (read.Value.Unit.Category != expected && Doubtful().IsMatch(text)))
        {
            return false;
        }

        Quantities++;
        Measure = read.Value.Unit.Category;
        Units.Add(read.Value.Unit.Symbol);
        return true;
    }

    private void AddWords(string text)
    {
        HasLineBreaks |= text.AsSpan().ContainsAny('\n', '\r');
        Paths += text.Contains("->", StringComparison.Ordinal) || text.Contains(" > ", StringComparison.Ordinal) ? 1 : 0;
        if (text.Length <= 12 && BooleanReader.TryRead(text, out _))
        {
            Booleans++;
        }
        else if (text is ['h' or 'H' or 'w' or 'W', ..] && Url().IsMatch(text))
        {
            Urls++;
        }
        else if (text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            NumberLists += NumberList().IsMatch(text) ? 1 : 0;
            Alphanumerics += Alphanumeric().IsMatch(text) ? 1 : 0;
        }
    }

    /// <summary>1E5, a telephone number, or digits after a zero: 020 7946, 005.133.</summary>
    [GeneratedRegex(@"^(\d+E\d+|\+\d[\d ]{7,}|0\d[\d ]*|0\d+[.,]\d+)$")]
    private static partial Regex CodeLikeNumber();

    [GeneratedRegex(@"^[1-9][.,]\d{2,5}E\+(1[1-9]|2[01])$")]
    private static partial Regex Shortened();

    [GeneratedRegex(@"\d{4}")]
    private static partial Regex FourDigits();

    [GeneratedRegex(@"\d([\d.,'\s]*\d)?")]
    private static partial Regex Amount();

    [GeneratedRegex(@"^[\d.,]+(st|nd|rd|th|[ac-fh-km-uxyzA-KM-UX-Z])\d*$|^[A-Za-z]{1,3}-?\d+$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^(https?://|www\.)\S+$", RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"^\d{1,2}(, ?\d{1,2})+$")]
    private static partial Regex NumberList();

    [GeneratedRegex(@"^[\w\-/]+$")]
    private static partial Regex Alphanumeric();
}
