// Databases, caches and queues. A stranger may have put there what they give, so no path from the write is needed.
// A query builder is stored text itself, as is what any method of such text gives, so a chain needs no model.
import { each, functions, holding, listeners, OPAQUE, STORED, type Framework, type Model } from './model.js';

/** A callback gets an error first. */
const read: Model = { calls: [OPAQUE, STORED], returns: STORED };
const READS = `query execute raw all get each iterate prepare select selectFrom selectDistinct with table from collection
  createQueryBuilder insert update insertInto updateTable findAll findByPk find findOne findById aggregate create mget hget hgetall
  hGet hGetAll mGet hmget hvals lrange lRange lpop lPop rpop rPop blpop brpop smembers sMembers zrange zRange getdel xread xrange`;

/** All else that it has is a group of such calls, as a table of Prisma is, or gives another client. */
const client: Model = { returns: STORED };
const connect: Model = { calls: [OPAQUE, client], returns: client };
client.members = {
  '*': client,
  ...each(READS, read),
  ...each('connect getConnection promise db $extends duplicate getRepository define', connect),
  ...each('transaction $transaction', { calls: [client], returns: STORED }),
  ...listeners({ message: [OPAQUE, STORED], row: [STORED] }, client),
  subscribe: { calls: [STORED] },
};
// Drizzle's `db.query.users.findMany()`.
client.members.query = { ...read, members: client.members };

const CLIENTS = `PrismaClient drizzle Kysely knex Sequelize DataSource MongoClient Pool Client createPool createConnection createClient
  Database DatabaseSync Redis Cluster open default`;
const driver: Model = { returns: client, members: each(CLIENTS, { ...connect, members: { connect } }) };
driver.members!.verbose = { returns: driver };

const job = holding({ data: STORED, name: STORED });
const queue = holding({ process: { calls: [job] } });
const DRIZZLE =
  'node-postgres postgres-js neon-http neon-serverless mysql2 planetscale-serverless better-sqlite3 libsql d1';

export const stores: Framework = {
  packages: functions({
    [`@prisma/client kysely knex sequelize typeorm mongodb pg postgres mysql mysql2 mysql2/promise sqlite sqlite3 better-sqlite3
      @libsql/client ioredis redis @upstash/redis ${DRIZZLE.replace(/\S+/g, 'drizzle-orm/$&')}`]: driver,
    bullmq: holding({ Worker: { calls: [job] } }),
    'bull bee-queue': { returns: queue },
    'pg-boss': { returns: holding({ work: { calls: [STORED] } }) },
    amqplib: holding({
      connect: { returns: holding({ createChannel: { returns: holding({ consume: { calls: [STORED] } }) } }) },
    }),
  }),
  types: {
    '@prisma/client': { PrismaClient: client },
    typeorm: each('Repository EntityManager DataSource', client),
    mongoose: { Model: client },
    mongodb: each('Db Collection', client),
    pg: each('Pool PoolClient Client', client),
    knex: { Knex: client },
    kysely: { Kysely: client },
    ioredis: each('Redis default', client),
    ...each('bull bullmq', { Job: job }),
  },
};
