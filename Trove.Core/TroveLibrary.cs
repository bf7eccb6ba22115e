using Trove.Core.Accounts;
using Trove.Core.Catalog;
using Trove.Core.Changes;
using Trove.Core.History;
using Trove.Core.Hooks;
using Trove.Core.Media;
using Trove.Core.Model;
using Trove.Core.Places;
using Trove.Core.Search;
using Trove.Core.Stock;
using Trove.Core.Storage;
using Trove.Core.Templates;
using Trove.Core.Transfer;
using Trove.Core.Transfer.Backups;

namespace Trove.Core;

/// <summary>
/// One open data folder and all that can be done with it. It is safe to share between threads, and beside other processes.
/// </summary>
public sealed class TroveLibrary : IDisposable
{
    private readonly IDisposable inUse;

    private TroveLibrary(LibraryOptions options, IDisposable inUse)
    {
        this.inUse = inUse;
        Options = options;
        Database = new Database(options.DataFolder, options.ReadOnly);
        Files = new FileStore(options.DataFolder);
        Pictures = new PictureStore(Files, options.ReadOnly);
        var attached = new AttachmentStore(Database, Files);
        Changes = new ChangeRunner(Database, options.Clock, options.ReadOnly);
        Search = new SearchEngine(Database, options.Clock);

        Groups = new Groups(Database, Changes);
        Schemas = new Schemas(Database, Changes);
        Items = new Items(Database, Changes);
        Views = new Views(Database, Changes);
        Rates = new Rates(Database, Changes);
        Images = new Images(Database, Changes, Pictures, options.Fetcher);
        Attachments = new Attachments(Database, Changes, attached);
        Labels = new LabelMaker(Database, Search, options.Clock);
        Places = new ItemPlaces(Database, Changes);
        Loans = new Loans(Database, Changes, options.Clock);
        Stock = new StockLedger(Database, Changes, Search);
        Bills = new Bills(Database, Changes);
        History = new ChangeHistory(Database, Changes);
        Retention = new Retention(Database, Changes, Files, options.Clock);
        Trash = new Trash(Database, Changes, Retention);
        Backups = new FolderBackups(Database, Changes, Files, options);
        Checkup = new Checkup(Database, Changes, Files);

        var standings = new Standings(Database, Changes);
        Users = new Users(Database, standings);
        Tokens = new Tokens(Database, standings);
        SignIns = new SignIns(Database, standings);
        Hooks = new Webhooks(Database, Changes, options.Clock);
        Imports = new Imports(Database, Changes, Pictures, attached);
        Exports = new Exports(Database, Search, Pictures, attached);
        Uploads = new Uploads(new UploadFolder(options.DataFolder), Changes, options.Clock);
        Examples = new Examples(Database, Changes, Pictures, attached);
    }

    public LibraryOptions Options { get; }

    public Groups Groups { get; }

    public Schemas Schemas { get; }

    public Items Items { get; }

    public SearchEngine Search { get; }

    public Views Views { get; }

    public Rates Rates { get; }

    public Images Images { get; }

    public Attachments Attachments { get; }

    public LabelMaker Labels { get; }

    public ItemPlaces Places { get; }

    public Loans Loans { get; }

    public StockLedger Stock { get; }

    public Bills Bills { get; }

    public ChangeHistory History { get; }

    public Retention Retention { get; }

    public Trash Trash { get; }

    public FolderBackups Backups { get; }

    public Checkup Checkup { get; }

    public Users Users { get; }

    public Tokens Tokens { get; }

    public SignIns SignIns { get; }

    public Webhooks Hooks { get; }

    public Imports Imports { get; }

    public Exports Exports { get; }

    public Uploads Uploads { get; }

    public Examples Examples { get; }

    internal Database Database { get; }

    internal FileStore Files { get; }

    internal PictureStore Pictures { get; }

    internal ChangeRunner Changes { get; }

    /// <exception cref="TroveException">The folder cannot be used, or holds a database of a newer format.</exception>
    public static TroveLibrary Open(LibraryOptions options)
    {
        var folder = Path.GetFullPath(options.DataFolder);
        var inUse = FolderLock.MarkInUse(folder);
        try
        {
            return new TroveLibrary(options with { DataFolder = folder }, inUse);
        }
        catch
        {
            inUse.Dispose();
            throw;
        }
    }

    /// <summary>Whether a folder holds a database, as opposed to being one that <see cref="Open"/> would start afresh.</summary>
    public static bool Exists(string dataFolder) => File.Exists(Path.Combine(dataFolder, Database.FileName));

    /// <summary>Whether the actor may make changes that need this role, so that a page can leave out what would be refused.</summary>
    public bool MayWrite(Actor actor, Role role = Role.Editor) => Changes.Allows(actor, role);

    /// <summary>Refuses what <see cref="MayWrite"/> would, so that a host need not read an upload that cannot be stored.</summary>
    public void RequireWrite(Actor actor, Role role = Role.Editor) => Changes.Require(actor, role);

    /// <summary>Throws unless the database answers.</summary>
    public void CheckHealth() => StorageFaults.Guard(Options.DataFolder, () => Database.Read(db => db.Log.Newest));

    public void Dispose()
    {
        Database.Dispose();
        inUse.Dispose();
    }
}
