using System.IO.Pipelines;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer;

public sealed class UploadsTests : IDisposable
{
    private readonly TestLibrary test = new();

    private TroveLibrary Library => test.Library;

    private string Folder => Path.Combine(test.Folder, "uploads");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task An_upload_waits_under_its_own_name_until_it_is_discarded()
    {
        var id = await Library.Uploads.AddAsync(Actor.Local, new MemoryStream([.. "name\nSencha"u8]), "../../green_teas.csv");

        using var file = Library.Uploads.Find(Actor.Local, id);
        Assert.Equal("Green teas", (await Library.Imports.PreviewAsync(Actor.Local, file, new ImportOptions())).Groups[0].Name);
        Library.Uploads.Discard(Actor.Local, id);
        Assert.Null(Library.Uploads.Find(Actor.Local, id));
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public async Task A_sweep_takes_only_the_uploads_that_are_past_their_time()
    {
        var old = await Library.Uploads.AddAsync(Actor.Local, Stream.Null, "old.csv");
        Directory.SetLastWriteTimeUtc(Directory.GetDirectories(Folder)[0], DateTime.UtcNow - Uploads.Lifetime - TimeSpan.FromMinutes(1));
        var fresh = await Library.Uploads.AddAsync(Actor.Local, Stream.Null, "fresh.csv");

        Library.Uploads.Sweep();

        Assert.Null(Library.Uploads.Find(Actor.Local, old));
        Assert.NotNull(Library.Uploads.Find(Actor.Local, fresh));
    }

    [Fact]
    public async Task An_upload_that_breaks_off_leaves_nothing()
    {
        var pipe = new Pipe();
        await pipe.Writer.WriteAsync(new byte[100]);
        var upload = Library.Uploads.AddAsync(Actor.Local, pipe.Reader.AsStream(), "teas.csv");
        await pipe.Writer.CompleteAsync(new EndOfStreamException());

        await Assert.ThrowsAsync<EndOfStreamException>(() => upload);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public async Task Only_those_who_may_write_may_upload()
    {
        using var readOnly = TroveLibrary.Open(new LibraryOptions(test.Folder) { ReadOnly = true });

        await Assert.ThrowsAsync<TroveException>(() => Library.Uploads.AddAsync(new Actor("Reader", Role.Viewer), Stream.Null, "a.csv"));
        await Assert.ThrowsAsync<TroveException>(() => readOnly.Uploads.AddAsync(Actor.Local, Stream.Null, "a.csv"));
        Assert.False(Directory.Exists(Folder));
    }
}
