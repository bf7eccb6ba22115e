using Trove.Core;
using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

/// <summary>Gives each test an empty library.</summary>
public abstract class LibraryTest : IDisposable
{
    private readonly TestLibrary test = new();

    protected static Actor Me => Actor.Local;

    protected TroveLibrary Library => test.Library;

    protected string Folder => test.Folder;

    public void Dispose()
    {
        test.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Checks that an undo is refused, names a later change and leaves everything as it was. Gives its message.</summary>
    protected async Task<string> UndoIsRefused(long changeId, long naming)
    {
        var before = Library.Dump();
        var refused = await Assert.ThrowsAsync<TroveException>(() => Library.Undo(changeId));
        Assert.Equal(Refusal.Conflict, refused.Refusal);
        Assert.Contains($"change {naming}", refused.Message);
        Assert.Contains(Library.Database.Read(db => db.Changes.Find(naming)).Summary, refused.Message);
        Assert.Equal(before, Library.Dump());
        return refused.Message;
    }
}
