using Trove.Core.Storage;
using Trove.Core.Text;

namespace Trove.Core.Transfer.Reading;

/// <summary>A file or folder, opened as what its content shows it to be: a <see cref="Table"/> or a <see cref="Bundle"/>.</summary>
internal sealed partial class Source : IDisposable
{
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
        var table = new GridTable(grid, options, Layout.Separator);
        (Table, Layout) = (table, Layout with { Kind = kind, HeaderRow = table.HeaderRow });
    }

    private void Set(FileKind kind, Bundle bundle) =>
        (Bundle, Layout, Notes.LineNoun) = (Own(bundle), Layout with { Kind = kind }, kind == FileKind.OpenTrove ? "item id" : "line");
}
