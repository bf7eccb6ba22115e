namespace Trove.Core.Transfer.Reading;

/// <summary>A file as rows of cells. It holds no rows itself, so it can be read any number of times, whatever its size.</summary>
internal abstract class Table
{
    /// <summary>The columns met so far. The list is complete once the rows have been read to their end.</summary>
    public List<TableColumn> Columns { get; } = [];

    /// <summary>Whether Trove or Open Trove wrote the file, so that its text is exact and its spellings are known.</summary>
    public bool IsExport { get; protected set; }

    /// <summary>Whether only its first headers say so, and anyone might have typed those.</summary>
    public bool MayBeHandMade { get; protected set; }

    /// <summary>Whether each row names its own columns, so that it says nothing of those that it leaves out.</summary>
    public virtual bool HasSparseRows => false;

    public IEnumerable<Row> Rows(Notes notes, CancellationToken cancellation)
    {
        var count = 0;
        foreach (var row in Read(notes))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return ++count <= ImportLimits.Rows ? row : throw Refuse.ManyRows();
        }
    }

    protected abstract IEnumerable<Row> Read(Notes notes);
}

/// <param name="Header">Its name in the file, which may be empty or the same as another's.</param>
/// <param name="Role">What it is, where the file's format says so.</param>
internal sealed record TableColumn(string Header, ColumnRole? Role = null);
