namespace Trove.Core.Storage;

/// <summary>One transaction, and the tables as it sees them. A table notes each row that it writes in <see cref="Log"/>.</summary>
internal sealed class Session(Connection connection, DefinitionCache definitions, Action end) : IDisposable
{
    private Action? end = end;

    /// <summary>For the classes of Storage alone.</summary>
    public Connection Connection { get; } = connection;

    public GroupTable Groups => field ??= new GroupTable(this);

    public SchemaTable Schemas => field ??= new SchemaTable(this, definitions);

    public ItemTable Items => field ??= new ItemTable(this);

    public ItemKeyTable ItemKeys => field ??= new ItemKeyTable(this);

    public ItemScanner Scanner => field ??= new ItemScanner(this);

    public WordQueue WordQueue => field ??= new WordQueue(Connection);

    public WordIndex Words => field ??= new WordIndex(this);

    public ViewTable Views => field ??= new ViewTable(this);

    public PlaceTable Places => field ??= new PlaceTable(this);

    public StockTable Stock => field ??= new StockTable(this);

    public BillTable Bills => field ??= new BillTable(this);

    public LoanTable Loans => field ??= new LoanTable(this);

    public SettingTable Settings => field ??= new SettingTable(this);

    public HookTable Hooks => field ??= new HookTable(this);

    public UserTable Users => field ??= new UserTable(this);

    public ChangeLog Log => field ??= new ChangeLog(Connection);

    public ChangeTable Changes => field ??= new ChangeTable(Connection);

    public RowTable Rows => field ??= new RowTable(this);

    public PastRows Past => field ??= new PastRows(this);

    public TrashTable Trash => field ??= new TrashTable(Connection);

    public AttachedFiles Attached => field ??= new AttachedFiles(Connection);

    public FileNames FileNames => field ??= new FileNames(Connection);

    /// <summary>Drops what the tables remember, after rows were written through <see cref="Rows"/>.</summary>
    public void Forget()
    {
        Groups.Forget();
        Schemas.Forget();
        Settings.Forget();
    }

    /// <summary>The same transaction, for a reader that outlives whoever opened it. Disposing this session no longer ends it.</summary>
    public Session TakeOver() =>
        new(Connection, definitions, Interlocked.Exchange(ref end, null) ?? throw new ObjectDisposedException(nameof(Session)));

    public void Dispose() => Interlocked.Exchange(ref end, null)?.Invoke();
}
