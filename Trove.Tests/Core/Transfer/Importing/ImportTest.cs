using Trove.Core;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Importing;

/// <summary>Gives each test an empty library.</summary>
public abstract class ImportTest : IDisposable
{
    private readonly TestLibrary test = new();

    protected TroveLibrary Library => test.Library;

    protected string Folder => test.Folder;

    protected long NewestChange => Library.Database.Read(db => db.Log.Newest);

    public void Dispose()
    {
        test.Dispose();
        GC.SuppressFinalize(this);
    }
}
