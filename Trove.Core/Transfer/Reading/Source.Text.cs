using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

// What a text turns out to be: XML, JSON or a separated table.
internal sealed partial class Source
{
    private const int SampleLength = 1 << 17;

    private void OpenText(Func<Stream> open, Func<string, Stream?> openBeside)
    {
        if (ForeignFiles.AdviceFor(Head(open)) is { } advice)
        {
            throw Refuse.Unsupported(advice);
        }

        var encoding = Encoding = TextEncoding.Of(open, options.Encoding, cancellation);
        TextReader OpenReader() => encoding.Read(open());
        var sample = Sample(OpenReader);
        if (sample.Count(letter => letter < ' ' && letter is not ('\t' or '\r' or '\n')) is > 8 and var controls
            && controls * 16 > sample.Length)
        {
            throw Refuse.Unsupported($"This file is not text. {ForeignFiles.Accepted}");
        }

        if (MarkupStart().IsMatch(sample))
        {
            Encoding = null;
            var isTellico = sample.Contains("<tellico", StringComparison.Ordinal) || sample.Contains("<bookcase", StringComparison.Ordinal);
            Set(FileKind.Tellico, isTellico
                ? new TellicoBundle(open, openBeside, cancellation)
                : throw Refuse.Unsupported(ForeignFiles.AdviceForMarkup(sample)));
            return;
        }

        Layout = Layout with { Encoding = encoding.Encoding.WebName };
        if (JsonStart().IsMatch(sample))
        {
            OpenJson(OpenReader, openBeside);
        }
        else
        {
            OpenCsv(OpenReader, sample);
        }
    }

    private static string Sample(Func<TextReader> open)
    {
        using var reader = open();
        var sample = new char[SampleLength];
        var length = reader.ReadBlock(sample);

        // A row that is cut short would look like a row with too few cells.
        return new string(
            sample, 0, length == SampleLength && sample.AsSpan().LastIndexOfAny('\n', '\r') is > 0 and var end ? end : length);
    }

    private void OpenCsv(Func<TextReader> open, string sample)
    {
        var declared = SeparatorGuesser.Declared(sample);
        var separator = options.Separator is { } named ? SeparatorGuesser.Named(named) : declared ?? SeparatorGuesser.Guess(sample);
        Layout = Layout with { Separator = $"{separator}" };
        SetGrid(FileKind.Csv, _ => CsvRows.Read(open, separator).Where(row => declared is null || row.Line > 1));
    }

    private void OpenJson(Func<TextReader> open, Func<string, Stream?> openBeside)
    {
        using var json = new JsonCursor(open());
        var outline = new JsonOutline(json, cancellation);
        if (outline.IsBundle)
        {
            Set(FileKind.Bundle, new JsonBundle(open, openBeside));
            return;
        }

        if (outline.IsByColumn)
        {
            throw Refuse.Unreadable("This JSON lists each column's values together. Save it as a list with an object for each item "
                + "(in pandas, with orient='records'), or as CSV.");
        }

        var lists = outline.Lists;
        var largest = lists is [] ? 0 : lists.Index().MaxBy(each => each.Item.Count).Index;

        // In a zip, the sheet has already chosen the file.
        var list = lists is [] ? null : lists[Layout.Sheet is null ? ChooseSheet(lists.ConvertAll(each => each.Name), largest) : largest];
        if (list is { Path: [var key, ..] } && outline.TopKeys.Where(other => other != key).ToList() is [_, ..] others)
        {
            Notes.Add($"The records are those under {Problem.Quote(list.Name)}. Beside them and not imported: {Words.Quoted(others)}.");
        }

        if (JsonTable.Records(open, list).Select(record => record.Value.ValueKind).FirstOrDefault() == JsonValueKind.Array)
        {
            // Rows that share a line of the file still need numbers of their own.
            SetGrid(FileKind.Json, _ => JsonTable.Records(open, list).Select((record, place) => new Row(place + 1, record.Value switch
            {
                { ValueKind: not JsonValueKind.Array } lone => [JsonTable.ToCell(lone)],
                var row when row.GetArrayLength() > ImportLimits.Columns => throw Refuse.ManyColumns(record.Line),
                var row => [.. row.EnumerateArray().Select(JsonTable.ToCell)],
            })));
            return;
        }

        (Table, Layout) = (new JsonTable(open, list), Layout with { Kind = FileKind.Json });
    }

    [GeneratedRegex(@"\A\s*<(\?xml|!|[\w:]+(\s+[\w:]+=|>\s*<))")]
    private static partial Regex MarkupStart();

    /// <summary>
    /// An object, or a list that does not begin like the header <c>[id],name</c>, perhaps after comments or a code fence.
    /// </summary>
    [GeneratedRegex("""\A(?>\s+|//[^\r\n]*|/\*(?s:.*?)\*/|```\w*)*(\{|\[\s*([\[{"'\]/\d-]|null|true|false|\z))""")]
    private static partial Regex JsonStart();
}
