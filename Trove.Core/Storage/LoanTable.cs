using System.Globalization;
using Microsoft.Data.Sqlite;
using Trove.Core.Model;

namespace Trove.Core.Storage;

internal sealed class LoanTable(Session session)
{
    public const string Name = "loans";

    private const string Select = "SELECT id, borrower, due, notes, lent_at, returned_at, item_id FROM loans";

    private Connection Db => session.Connection;

    /// <summary>Oldest first.</summary>
    public List<Loan> Of(long itemId) => Db.Rows(Read, $"{Select} WHERE item_id = $1 ORDER BY id", itemId);

    /// <summary>The loans that are not back, the soonest due first.</summary>
    public List<(long ItemId, Loan Loan)> Open() =>
        Db.Rows(row => (row.GetInt64(6), Read(row)), $"{Select} WHERE returned_at IS NULL ORDER BY due NULLS LAST, id");

    public List<string> Borrowers(int limit) =>
        Db.Rows(row => row.GetString(0), "SELECT borrower FROM loans GROUP BY borrower ORDER BY max(id) DESC LIMIT $1", limit);

    public Loan Insert(long itemId, Loan loan)
    {
        var id = Db.Insert(
            "INSERT INTO loans (item_id, borrower, due, notes, lent_at, returned_at) VALUES ($1, $2, $3, $4, $5, $6)",
            itemId, loan.Borrower, Text(loan.Due), loan.Notes, Stamps.From(loan.LentAt), Stamps.From(loan.ReturnedAt));
        session.Log.Inserted(Name, id);
        return loan with { Id = id };
    }

    public void MarkReturned(long id, DateTime at)
    {
        session.Log.Keep(Name, id);
        Db.Execute("UPDATE loans SET returned_at = $1 WHERE id = $2", Stamps.From(at), id);
    }

    public void SetDue(long id, DateOnly? due)
    {
        session.Log.Keep(Name, id);
        Db.Execute("UPDATE loans SET due = $1 WHERE id = $2", Text(due), id);
    }

    private static string? Text(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture);

    private static Loan Read(SqliteDataReader row) => new(
        row.GetInt64(0), row.GetString(1),
        row.IsDBNull(2) ? null : DateOnly.ParseExact(row.GetString(2), "O", CultureInfo.InvariantCulture),
        row.GetString(3), Stamps.ToTime(row.GetInt64(4)), Stamps.ToTime(row.NumberOrNull(5)));
}
