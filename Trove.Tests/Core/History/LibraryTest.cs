using Trove.Core;
using Trove.Core.Model;
using Trove.Tests.Support;

namespace Trove.Tests.Core.History;

/// <summary>Gives each test an empty library, a clock that it can move on, and room for more folders.</summary>
public abstract class LibraryTest : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("trove-test-");
    private readonly MovableClock clock = new();

    protected LibraryTest() => Library = Open(Folder);

    protected static Actor Me => Actor.Local;

    protected TroveLibrary Library { get; }

    protected string Folder => Beside("data");

    public void Dispose()
    {
        Library.Dispose();
        root.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string Beside(string name) => Path.Combine(root.FullName, name);

    /// <summary>On the same folder, this is what another process has: its own connections, locks and search columns.</summary>
    protected TroveLibrary Open(string folder) => TroveLibrary.Open(new LibraryOptions(folder) { Clock = clock });

    protected void Pass(double days) => clock.Ahead += TimeSpan.FromDays(days);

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

    private sealed class MovableClock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
