using System.Text.Json;
using System.Text.RegularExpressions;
using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>A file or folder, opened as what its content shows it to be: a <see cref="Table"/> or a <see cref="Bundle"/>.</summary>
internal sealed partial class Source : IDisposable
{
    private const int SampleLength = 1 << 17;

    private static readonly string[] TextEndings = [".csv", ".tsv", ".txt", ".json", ".jsonl", ".ndjson"];

    private readonly Stack<IDisposable> owned = [];
    private readonly ImportOptions options;
    private readonly CancellationToken cancellation;
    private Stream? reading;

    private Source(ImportOptions options, CancellationToken cancellation) => (this.options, this.cancellation) = (options, cancellation);

    public FileLayout Layout { get; private set; } = new(FileKind.Csv);

    public Table? Table { get; private set; }

    public Bundle? Bundle { get; private set; }

    /// <summary>Null unless the file is text.</summary>
    public TextEncoding? Encoding { get; private set; }

    /// <summary>What was noticed on opening it.</summary>
    public Notes Notes { get; } = new();

    /// <summary>How much of the file the pass under way has read, from 0 to 1.</summary>
    public double Progress => reading is { CanRead: true, Length: > 0 } ? (double)reading.Position / reading.Length : 0;

    public static Source Open(string path, ImportOptions options, CancellationToken cancellation)
    {
        var source = new Source(options, cancellation);
        try
        {
            if (Directory.Exists(path))
            {
                source.OpenPackage(new FolderPackage(path));
            }
            else
            {
                source.OpenFile(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), path);
            }

            return source;
        }
        catch (Exception error)
        {
            source.Dispose();
            if (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
            {
                throw Refuse.Unreadable($"{Problem.Quote(Path.GetFileName(path))} does not exist, or may not be read.");
            }

            throw;
        }
    }

    public void Dispose()
    {
        while (owned.TryPop(out var resource))
        {
            resource.Dispose();
        }
    }

    private static byte[] Head(Func<Stream> open)
    {
        using var stream = open();
        var head = new byte[512];
        return stream.Length <= ImportLimits.FileBytes
            ? head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]
            : throw Refuse.LargeFile();
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }

    private void OpenFile(Func<Stream> open, string path)
    {
        var head = Head(open);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
        {
            OpenPackage(Own(new ZipPackage(reading = Own(open()))));
        }
        else if (head.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            var database = Own(new OpenTroveDatabase(suffix => File.Exists(path + suffix) ? File.OpenRead(path + suffix) : null));
            Set(FileKind.OpenTrove, new OpenTroveBundle(database, _ => null));
        }
        else
        {
            OpenText(() => reading = open(), _ => null);
        }
    }

    private void OpenPackage(Package package)
    {
        Func<string, Stream?> Beside(string path) => relative => package.Open(Package.FolderOf(path) + relative);
        if (package.Paths.Contains(Workbook.MainPart))
        {
            OpenWorkbook(Own(new Workbook(package, cancellation)));
        }
        else if (package.Locate(JsonBundle.FileName) is { } bundle)
        {
            OpenText(() => package.Require(bundle), Beside(bundle));
        }
        else if (package.Locate(OpenTroveDatabase.FileName) is { } database)
        {
            Set(FileKind.OpenTrove, new OpenTroveBundle(Own(new OpenTroveDatabase(suffix => package.Open(database + suffix))), Beside(database)));
        }
        else if (package.Locate(TellicoBundle.FileName) is { } tellico)
        {
            Set(FileKind.Tellico, new TellicoBundle(() => package.Require(tellico), Beside(tellico), cancellation));
        }
        else
        {
            var files = package.Paths.Where(path => TextEndings.Contains(Path.GetExtension(path).ToLowerInvariant())).ToList();
            if (ForeignFiles.AdviceFor(package) is var advice && (advice is not null || files is [] || package is FolderPackage))
            {
                throw Refuse.Unsupported(advice ?? $"There is no {JsonBundle.FileName} or {OpenTroveDatabase.FileName} in it. {ForeignFiles.Accepted}");
            }

            var chosen = files[ChooseSheet(files, 0)];
            OpenText(() => package.Require(chosen), Beside(chosen));
        }
    }

    private void OpenWorkbook(Workbook workbook)
    {
        var sheets = workbook.Sheets.Where(sheet => workbook.Rows(sheet, new Notes()).Any(row => row.FirstFilled() >= 0)).ToList();
        if (sheets is [])
        {
            throw Refuse.Unreadable("The workbook is empty: it has no rows to import.");
        }

        if (OpenAllSheets(workbook, sheets))
        {
            return;
        }

        // A first sheet of notes, such as "Read me", is passed over for the first that holds a table.
        bool HasTable(Workbook.Sheet each) => workbook.Rows(each, new Notes()).Take(HeaderFinder.SampleRows).Count(row => row.CountFilled() > 1) > 1;
        var usual = sheets.Find(each => !each.IsHidden && HasTable(each)) ?? sheets.Find(each => !each.IsHidden) ?? sheets[0];
        var sheet = sheets[ChooseSheet([.. sheets.Select(each => each.Name)], sheets.IndexOf(usual))];
        SetGrid(FileKind.Xlsx, notes => ContinuedColumns.Join(workbook.Rows(sheet, notes)));
    }

    /// <summary>Trove writes a sheet for each schema, and reads them all again unless one is asked for.</summary>
    private bool OpenAllSheets(Workbook workbook, List<Workbook.Sheet> sheets)
    {
        bool IsOwn(Workbook.Sheet sheet) => workbook.Rows(sheet, new Notes()).First().Cells.Select(cell => cell.Text).ToList() is var headers
            && headers.Take(OwnColumns.Lead.Count).SequenceEqual(OwnColumns.Lead.Select(own => own.Header))
            && OwnColumns.Tail.All(own => headers.Contains(own.Header));

        if (options is not { Sheet: null or "", HeaderRow: null } || sheets is [_] || sheets.FindAll(IsOwn) is not [_, _, ..] exported)
        {
            return false;
        }

        if (sheets.Except(exported).Select(sheet => sheet.Name).ToList() is [_, ..] others)
        {
            Notes.Add($"Only the sheets that Trove wrote were read. Set the sheet to import another: {Words.Quoted(others)}.");
        }

        Table = new JoinedTable([.. exported.Select(sheet =>
            new GridTable(notes => ContinuedColumns.Join(workbook.Rows(sheet, notes)), options, isSeparatedText: false))]);
        Layout = new FileLayout(FileKind.Xlsx) { Sheets = [.. sheets.Select(sheet => sheet.Name)], HeaderRow = 1 };
        return true;
    }

    private void OpenText(Func<Stream> open, Func<string, Stream?> openBeside)
    {
        if (ForeignFiles.AdviceFor(Head(open)) is { } advice)
        {
            throw Refuse.Unsupported(advice);
        }

        using (var stream = open())
        {
            Encoding = TextEncoding.Of(stream, options.Encoding, cancellation);
        }

        var encoding = Encoding;
        TextReader OpenReader() => encoding.Read(open());
        var sample = Sample(OpenReader);
        if (sample.Count(letter => letter < ' ' && letter is not ('\t' or '\r' or '\n')) is > 8 and var controls && controls * 16 > sample.Length)
        {
            throw Refuse.Unsupported($"This file is not text. {ForeignFiles.Accepted}");
        }

        if (MarkupStart().IsMatch(sample))
        {
            Encoding = null;
            Set(FileKind.Tellico, sample.Contains("<tellico", StringComparison.Ordinal) || sample.Contains("<bookcase", StringComparison.Ordinal)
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
        return new string(sample, 0, length == SampleLength && sample.AsSpan().LastIndexOfAny('\n', '\r') is > 0 and var end ? end : length);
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

        var lists = outline.Lists;
        var largest = lists.Index().Select(list => (list.Item.Count, -list.Index)).DefaultIfEmpty().Max();
        var list = lists is [] ? null : Layout.Sheet is null ? lists[ChooseSheet([.. lists.Select(each => each.Name)], -largest.Item2)] : lists[-largest.Item2];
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

    private int ChooseSheet(List<string> names, int usual)
    {
        var chosen = options.Sheet is not [_, ..] wanted ? usual
            : names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var named ? named
            : int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? number - 1
            : throw Refuse.Invalid($"There is no sheet {Problem.Quote(wanted)} with rows. The sheets are {Words.Quoted(names)}.");
        if (names.Count > 1 && options.Sheet is not [_, ..])
        {
            var others = Words.Quoted(names.Where((_, i) => i != chosen));
            Notes.Add($"Only the sheet {Problem.Quote(names[chosen])} was read. Set the sheet to import another: {others}.");
        }

        Layout = names is [""] ? Layout : Layout with { Sheets = names, Sheet = names[chosen] };
        return chosen;
    }

    private void SetGrid(FileKind kind, Func<Notes, IEnumerable<Row>> grid)
    {
        var table = new GridTable(grid, options, isSeparatedText: kind == FileKind.Csv);
        (Table, Layout) = (table, Layout with { Kind = kind, HeaderRow = table.HeaderRow });
    }

    private void Set(FileKind kind, Bundle bundle) => (Bundle, Layout) = (Own(bundle), Layout with { Kind = kind });

    [GeneratedRegex(@"\A\s*<(\?xml|!|[\w:]+(\s+[\w:]+=|>\s*<))")]
    private static partial Regex MarkupStart();

    /// <summary>An object, or a list that does not begin like the header <c>[id],name</c>, perhaps after comments or a code fence.</summary>
    [GeneratedRegex("""\A(?>\s+|//[^\r\n]*|/\*(?s:.*?)\*/|```\w*)*(\{|\[\s*([\[{"'\]/\d-]|null|true|false|\z))""")]
    private static partial Regex JsonStart();
}
