using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

/// <summary>A hook, and the last change for which its deliveries have been queued.</summary>
internal sealed record HookRow(Hook Hook, long Cursor);

/// <summary>Hooks and their deliveries. They are not logged: a hook holds a secret, and a delivery must not set off another.</summary>
internal sealed class HookTable(Session session)
{
    /// <summary>In SQL, the id of the change that a delivery tells of.</summary>
    public const string ChangeId = "(body ->> '$.change.id')";

    private const string Columns = "hook_id, event, subject, body, state, attempts, queued_at, due_at, outcome";
    private const string Select = $"SELECT {Columns}, id FROM deliveries";

    private Connection Db => session.Connection;

    public List<HookRow> All() => Db.Rows(
        row => new HookRow(
            new Hook(row.GetInt64(0), row.GetString(1), StoredJson.Read<HookFilter>(row.GetString(2)) ?? new(), row.GetString(3)),
            row.GetInt64(4)),
        "SELECT id, url, filter, secret, cursor FROM hooks ORDER BY id");

    public HookRow? Find(long id) => All().Find(row => row.Hook.Id == id);

    /// <summary>Adds the hook if its id is 0, and gives it as stored.</summary>
    public Hook Save(Hook hook, long cursor) => hook with
    {
        Id = Db.Number(
            """
            INSERT INTO hooks VALUES (nullif($1, 0), $2, $3, $4, $5)
            ON CONFLICT (id) DO UPDATE SET (url, filter, secret, cursor) = ($2, $3, $4, $5) RETURNING id
            """,
            hook.Id, hook.Url, StoredJson.Write(hook.Filter), hook.Secret, cursor) ?? 0,
    };

    /// <summary>Its deliveries go with it.</summary>
    public int Delete(long id) => Db.Execute("DELETE FROM hooks WHERE id = $1", id);

    /// <summary>Newest first.</summary>
    public List<Delivery> Deliveries(long hookId, int limit) =>
        Db.Rows(Read, $"{Select} WHERE hook_id = $1 ORDER BY id DESC LIMIT $2", hookId, limit);

    public Delivery? FindDelivery(long id) => Db.Rows(Read, $"{Select} WHERE id = $1", id).FirstOrDefault();

    public Delivery? FirstWaiting(long hookId) =>
        Db.Rows(Read, $"{Select} WHERE hook_id = $1 AND state = $2 ORDER BY id LIMIT 1", hookId, (int)DeliveryState.Waiting)
            .FirstOrDefault();

    public Delivery Queue(Delivery delivery) => delivery with
    {
        Id = Db.Insert(
            $"INSERT INTO deliveries ({Columns}) VALUES ($1, $2, $3, $4, $5, 0, $6, $6, '')",
            delivery.HookId, delivery.Event, delivery.Subject, delivery.Body, (int)DeliveryState.Waiting, Stamps.From(delivery.QueuedAt)),
    };

    public int Update(Delivery delivery) => Db.Execute(
        "UPDATE deliveries SET (state, attempts, due_at, outcome) = ($1, $2, $3, $4) WHERE id = $5",
        (int)delivery.State, delivery.Attempts, Stamps.From(delivery.DueAt), delivery.Outcome, delivery.Id);

    /// <summary>Keeps only the newest of a hook's deliveries in a state.</summary>
    public int Trim(long hookId, DeliveryState state, int kept) => Db.Execute(
        """
        DELETE FROM deliveries WHERE id IN (
            SELECT id FROM deliveries WHERE hook_id = $1 AND state = $2 ORDER BY id DESC LIMIT -1 OFFSET $3)
        """,
        hookId, (int)state, kept);

    /// <summary>Deletes the deliveries of a change and of all before it.</summary>
    public int DeleteDeliveriesUpTo(long changeId) => Db.Execute($"DELETE FROM deliveries WHERE {ChangeId} <= $1", changeId);

    /// <summary>How many items of one collection, or of all, a change inserted, and how many it updated or deleted.</summary>
    public (long Inserted, long Kept) ItemsTouchedBy(long changeId, long? groupId)
    {
        const string Rows = "change_id = $1 AND +table_name = 'items'";
        const string InGroup = "IN (SELECT id FROM schemas WHERE group_id = coalesce($2, group_id))";
        return (
            Db.Number(
                $"""
                SELECT count(*) FROM change_rows CROSS JOIN items ON id BETWEEN row_id AND last_id
                WHERE {Rows} AND earlier IS NULL AND +schema_id {InGroup}
                """,
                changeId, groupId) ?? 0,
            Db.Number($"SELECT count(*) FROM change_rows WHERE {Rows} AND earlier ->> 'schema_id' {InGroup}", changeId, groupId) ?? 0);
    }

    private static Delivery Read(SqliteDataReader row) => new()
    {
        HookId = row.GetInt64(0),
        Event = row.GetString(1),
        Subject = row.GetString(2),
        Body = row.GetString(3),
        State = (DeliveryState)row.GetInt32(4),
        Attempts = row.GetInt32(5),
        QueuedAt = Stamps.ToTime(row.GetInt64(6)),
        DueAt = Stamps.ToTime(row.GetInt64(7)),
        Outcome = row.GetString(8),
        Id = row.GetInt64(9),
    };
}
