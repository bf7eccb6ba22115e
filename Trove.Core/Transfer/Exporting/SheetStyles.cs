using System.Globalization;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Exporting;

/// <summary>A workbook's cell styles, and which values a spreadsheet can hold exactly as numbers.</summary>
internal static class SheetStyles
{
    public const int Header = 1;

    private const int Wrapped = 2;
    private const int Prefixed = 3;
    private const int Formatted = 4;
    private const int ExactDigits = 15;
    private const int FirstOwnFormat = 164;

    // Older versions of Excel show a longer cell in the text format as ####.
    private const int LongestFormattedText = 255;

    // Spreadsheets disagree about the days before March 1900, and a workbook counted from 1904 ends early.
    private static readonly (DateTime First, DateTime Last) ExactDays = (new DateTime(1900, 3, 1), new DateTime(9990, 1, 1));

    private static readonly string[] Formats =
    [
        "@", @"yyyy\-mm\-dd", @"yyyy\-mm\-dd\ hh:mm", @"yyyy\-mm\-dd\ hh:mm:ss",
        .. Enumerable.Range(0, ExactDigits + 1).Select(decimals => decimals == 0 ? "0" : $"0.{new string('0', decimals)}"),
    ];

    public static string Xml { get; } = $"""
        <styleSheet xmlns="{SheetXml.Namespace}">
        <numFmts count="{Formats.Length}">{Each((code, id) => $"""<numFmt numFmtId="{id}" formatCode="{code}"/>""")}</numFmts>
        <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
        <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
        <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
        <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
        <cellXfs count="{Formatted + Formats.Length}">
        {Style(0)}{Style(FirstOwnFormat, font: 1)}{Style(0, wraps: true)}{Style(0, isPrefixed: true)}{Each((_, id) => Style(id))}
        </cellXfs>
        <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;

    /// <summary>A style that keeps text as text even when its cell is edited.</summary>
    public static int OfText(string text) =>
        InertText.Make(text) != text ? Prefixed : text.Length > LongestFormattedText || text.Contains('\n') ? Wrapped : Formatted;

    /// <summary>The number that a sheet stores for a cell, and the style that shows it as it is. Null where that would change it.</summary>
    public static (string Stored, int Style)? AsNumber(ExportCell cell) => cell.Value switch
    {
        NumberValue { Number.Scale: <= ExactDigits and var decimals }
            when cell.Text.TrimStart('-', '0', '.').Count(char.IsAsciiDigit) <= ExactDigits =>
            (cell.Text, Formatted + 4 + decimals),
        MomentValue { Moment: var moment } when moment.Clock >= ExactDays.First && moment.Clock < ExactDays.Last => AsDays(moment),
        _ => null,
    };

    private static (string, int)? AsDays(Moment moment)
    {
        var (pattern, style) = !moment.HasTime ? ("yyyy-MM-dd", 1) : moment.Clock.Second == 0 ? ("yyyy-MM-ddTHH:mm", 2) : ("s", 3);
        return moment.Clock.ToString(pattern, CultureInfo.InvariantCulture) == moment.Iso
            ? (moment.Clock.ToOADate().ToString(CultureInfo.InvariantCulture), Formatted + style)
            : null;
    }

    private static string Each(Func<string, int, string> xml) => string.Concat(Formats.Select((code, i) => xml(code, FirstOwnFormat + i)));

    private static string Style(int format, int font = 0, bool wraps = false, bool isPrefixed = false) =>
        $"""<xf numFmtId="{format}" fontId="{font}" fillId="0" borderId="0" xfId="0" quotePrefix="{(isPrefixed ? 1 : 0)}" """
        + $"""applyNumberFormat="1" applyFont="1" applyAlignment="1"><alignment vertical="top" wrapText="{(wraps ? 1 : 0)}"/></xf>""";
}
